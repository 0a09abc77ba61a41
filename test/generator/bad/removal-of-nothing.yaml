# 7:3 there is no "tara" to remove
#   help: did you mean "tare"?
meterc: 1
id: bad
extends: ../base.yaml
commands:
  tara: ~
