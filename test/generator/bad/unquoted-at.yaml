# 7:10 text that starts with @ must be quoted
#   help: write "@U"
meterc: 1
id: bad
extends: ../base.yaml
commands:
  reset: @U
