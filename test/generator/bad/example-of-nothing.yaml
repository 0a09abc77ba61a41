# 8:13 there is no reading "peek"
#   help: did you mean "peak"?
# 9:5 an example has exactly one of: read, stream, get, set, do, format, setting, transfer
meterc: 1
id: bad
extends: ../base.yaml
examples:
  - { read: peek, reply: "1<CR>" }
  - { reply: "1<CR>" }
