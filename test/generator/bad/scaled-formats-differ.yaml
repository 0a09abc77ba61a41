# 12:21 another setting scales "limit", so its formats must agree on the point
#   help: take its "decimals" from an integer option, whose "setting" is that one
meterc: 1
id: bad
extends: ../base.yaml
settings:
  point: { format: { type: digits }, get: { code: P } }
  limit:
    format: { type: number }
    decimals: point
    get: { code: L }
    set: { code: M, format: { type: number, point: never } }
