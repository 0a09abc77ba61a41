# 8:15 "values" and "decimals" cannot be used together
#   base.yaml:42:46 "decimals" is given here
#   help: remove one; ~ removes one that is inherited
meterc: 1
id: bad
extends: ../base.yaml
settings:
  setpoint: { values: { 0: off } }
