# 6:16 "like" forms a cycle: one -> two -> one
meterc: 1
id: bad
extends: ../base.yaml
formats:
  one: { like: two }
  two: { like: one }
