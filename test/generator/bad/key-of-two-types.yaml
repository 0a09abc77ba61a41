# 8:44 the key "value" is text here, and a number before
#   8:32 a number
#   help: give one of them a key of its own
meterc: 1
id: bad
extends: ../base.yaml
readings:
  valley: { code: V, expect: "({value}|OVER{value=over})" }
