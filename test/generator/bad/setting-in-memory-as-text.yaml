# 7:37 "limit" is in memory, so its format needs a size in bytes
#   help: use binary, text, clock, or bytes with a count
meterc: 1
id: bad
extends: ../base.yaml
settings:
  limit: { at: { ram: 20 }, format: value }
