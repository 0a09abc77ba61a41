# 8:1 unknown key "setings" at the top level
#   help: did you mean "settings"?
# 9:35 "role" must be one of: calibration, hardware, measurement
#   help: did you mean "calibration"?
meterc: 1
id: bad
extends: ../base.yaml
setings:
  limit: { at: { ram: 20 }, role: calibraton }
