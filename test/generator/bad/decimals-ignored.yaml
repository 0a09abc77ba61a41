# 9:28 "decimals" would be ignored, since "get" names the format of its {value}
#   help: write a bare {value}, and give "get" that format as its "format"
meterc: 1
id: bad
extends: ../base.yaml
formats:
  counts: { type: digits, width: 4 }
settings:
  limit: { format: counts, decimals: 1, get: { code: L, expect: "{value:counts}" } }
