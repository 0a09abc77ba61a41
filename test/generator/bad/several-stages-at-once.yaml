# 12:17 "parity" must be one of: none, odd, even
#   help: did you mean "even"?
# 14:30 there is no format "vale"
#   help: did you mean "value"?
# 16:23 "setpoint" and "limit" overlap at 0F in "ram"
#   base.yaml:42:26 "setpoint" has 2 bytes from here
#   help: to share a byte, make them "fields" of one setting
# 18:42 the reply means 2, and the example says 3
meterc: 1
id: bad
extends: ../base.yaml
line: { parity: evn }
readings:
  valley: { code: V, format: vale }
settings:
  limit: { at: { ram: 0F } }
examples:
  - { read: peak, reply: "2<CR>", means: 3 }
