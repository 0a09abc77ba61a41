# 7:47 nothing in the example shows what it "means"
#   help: give the frame that carries it
meterc: 1
id: bad
extends: ../base.yaml
examples:
  - { read: peak, request: "*01P<CR>", means: 5 }
