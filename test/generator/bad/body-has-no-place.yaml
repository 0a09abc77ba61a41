# 7:29 "send" has nowhere to go: its frame has no {body}
#   7:20 the frame
meterc: 1
id: bad
extends: ../base.yaml
commands:
  show: { request: "S<CR>", send: "{value}" }
