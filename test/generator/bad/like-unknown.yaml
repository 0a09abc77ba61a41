# 7:18 there is no setting "setpiont"
#   help: did you mean "setpoint"?
meterc: 1
id: bad
extends: ../base.yaml
settings:
  limit: { like: setpiont, at: { ram: 20 } }
