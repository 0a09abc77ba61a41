# 8:23 "setpoint" and "limit" overlap at 0E in "ram"
#   base.yaml:42:26 "setpoint" has 2 bytes from here
#   help: to share a byte, make them "fields" of one setting
meterc: 1
id: bad
extends: ../base.yaml
settings:
  limit: { at: { ram: 0D }, format: word }
