# 7:48 the frame gives "value" twice, and one would be lost
#   help: make it an alternative of its own, which passes over the number: {_:format}{value=null}
meterc: 1
id: bad
extends: ../base.yaml
readings:
  all: { code: A, expect: "(OL{value=null}|OK),{value}" }
