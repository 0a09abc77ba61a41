# 7:45 the code 0E is given twice
#   7:35 first here
meterc: 1
id: bad
extends: ../base.yaml
formats:
  mode: { type: binary, values: { 0E: slow, 0x0e: fast } }
