# 11:3 "reset-peak" is not a legal name
#   help: write "resetPeak"
# 12:3 "__proto__" is not a legal name
#   help: write "proto"
# 14:3 "température" is not a legal name
#   help: write "temperature"
meterc: 1
id: bad
extends: ../base.yaml
commands:
  reset-peak: C
  __proto__: D
settings:
  température: { at: { ram: 20 } }
