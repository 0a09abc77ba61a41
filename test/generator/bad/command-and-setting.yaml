# 8:3 "setpoint" is both a command and a setting
#   base.yaml:42:3 a setting
#   help: they are members of one class
meterc: 1
id: bad
extends: ../base.yaml
commands:
  setpoint: C
