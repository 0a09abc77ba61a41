# 8:3 this frame has a byte above 7F, which 7 data bits cannot carry
#   6:19 the line
meterc: 1
id: bad
extends: ../base.yaml
line: { dataBits: 7 }
commands:
  reset: "<FF>"
