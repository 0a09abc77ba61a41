# 7:38 the request is built as "*02T<CR>", which is not the example's
#   help: the frame is "*{address}T<CR>"
meterc: 1
id: bad
extends: ../base.yaml
examples:
  - { do: tare, address: 2, request: "*2T<CR>" }
