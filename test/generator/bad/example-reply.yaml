# 10:26 the reply does not fit its frame: it stops fitting at about " V<CR>"
#   help: the frame is "{value}<CR>"
# 11:26 the reply fits the error frame, which is tried first
#   help: if it is a refusal, give "error" in place of "means"
# 12:44 the reply stands for "unknown command", and the example says "busy"
meterc: 1
id: bad
extends: ../base.yaml
examples:
  - { read: peak, reply: "1.5 V<CR>", means: 1.5 }
  - { read: peak, reply: "?4E<CR>", means: 1 }
  - { read: peak, reply: "?4E<CR>", error: busy }
