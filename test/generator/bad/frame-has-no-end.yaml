# 7:31 a frame such as "V1" cannot be parsed back: nothing shows where {value} ends
#   help: give it a fixed width, or follow it with a character that it cannot hold
meterc: 1
id: bad
extends: ../base.yaml
readings:
  valley: { code: V, reply: "V{value}" }
