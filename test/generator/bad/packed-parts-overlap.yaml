# 7:53 "sign" and "code" overlap in bit 23
#   7:43 "sign" takes bit 23
meterc: 1
id: bad
extends: ../base.yaml
formats:
  packed: { type: binary, bytes: 3, sign: 23, code: 23..20, exponent: 1 - code }
