# 9:10 text that starts with ! must be quoted
#   help: write "!01"
# 10:18 text that starts with ! must be quoted
#   help: write "!C"
meterc: 1
id: bad
extends: ../base.yaml
commands:
  reset: !01
  clear: { code: !C }
