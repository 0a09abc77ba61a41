# 7:41 the code 12 is too wide for "baud", which holds codes up to 0F
#   help: codes are hex: 12 is 0C
meterc: 1
id: bad
extends: ../base.yaml
settings:
  serial: { fields: { baud: { values: { 12: 19200 } } } }
