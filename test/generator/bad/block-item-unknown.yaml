# 10:27 no setting is at 11, so the size of that cell of "all" is unknown
#   help: describe it as a setting, if only with "format: { type: bytes, bytes: N }"
meterc: 1
id: bad
extends: ../base.yaml
memory:
  ram:
    word: item
    blocks:
      all: { cells: 0E 10 11, read: A }
