# 6:42 the checksum goes up to 255, which is too wide for its format
meterc: 1
id: bad
extends: ../base.yaml
formats:
  sum: { type: checksum, algorithm: sum, as: { type: digits, width: 2 } }
