# 7:10 text that starts with * must be quoted
#   help: write "*1C"
meterc: 1
id: bad
extends: ../base.yaml
commands:
  reset: *1C
