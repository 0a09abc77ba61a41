# 7:28 a frame such as "11<CR>" cannot be parsed back: nothing shows where {value} ends
#   help: give it a fixed width, or follow it with a character that it cannot hold
meterc: 1
id: bad
extends: ../base.yaml
readings:
  all: { code: A, expect: "{value}{peak:value}" }
