# base.yaml:10:48 the setting "serial" has no field "echo"
#   5:10 inherited here
meterc: 1
id: bad
extends: ../base.yaml
settings:
  serial: { at: { ram: 11 }, fields: ~ }
