# 7:10 text that starts with # must be quoted
#   help: write "#01"
meterc: 1
id: bad
extends: ../base.yaml
commands:
  reset: #01
