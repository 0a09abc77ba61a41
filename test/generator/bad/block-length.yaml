# 9:36 the block "all" is said to have 4 bytes, and its cells have 3
#   9:14 3 cells
meterc: 1
id: bad
extends: ../base.yaml
memory:
  ram:
    blocks:
      all: { cells: 0E..10, bytes: 4, read: A }
