# 7:21 no value of "serial.baud" is a value of the choice option "style"
#   base.yaml:43:3 the setting
meterc: 1
id: bad
extends: ../base.yaml
options:
  style: { setting: serial.baud }
