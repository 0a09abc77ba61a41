# 9:7 the block "all" has neither "read" nor "write"
# 9:21 the block "all" has the cell 0E twice
meterc: 1
id: bad
extends: ../base.yaml
memory:
  ram:
    blocks:
      all: { cells: 0E 0F 0E }
