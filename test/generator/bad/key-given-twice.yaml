# 7:28 the frame gives "value" twice, and one would be lost
#   help: give each a key of its own
meterc: 1
id: bad
extends: ../base.yaml
readings:
  all: { code: A, expect: "{value},{value}" }
