# 8:3 the key "reset" is given twice
#   7:3 first here
meterc: 1
id: bad
extends: ../base.yaml
commands:
  reset: C
  reset: D
