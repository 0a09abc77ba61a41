# 6:31 "parity" takes bits 9..8, and its format has only bits 7..0
meterc: 1
id: bad
extends: ../base.yaml
settings:
  serial: { fields: { parity: 9..8 } }
