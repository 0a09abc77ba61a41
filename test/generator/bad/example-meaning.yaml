# 9:64 the reply means baud: 9600, and the example says 300
# 10:44 the reply has no "valu"
#   help: did you mean "value"?
# 11:42 01 02 means 258, and the example says 513
meterc: 1
id: bad
extends: ../base.yaml
examples:
  - { get: serial, reply: "8E<CR>", means: { echo: true, baud: 300 } }
  - { read: peak, reply: "1<CR>", means: { valu: 1 } }
  - { format: word, bytes: 01 02, means: 513 }
