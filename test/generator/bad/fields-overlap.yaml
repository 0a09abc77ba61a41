# 7:31 "baud" and "parity" overlap in bit 3
#   base.yaml:47:21 "baud" takes bits 3..0
meterc: 1
id: bad
extends: ../base.yaml
settings:
  serial: { fields: { parity: 4..3 } }
