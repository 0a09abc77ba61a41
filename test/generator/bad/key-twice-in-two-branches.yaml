# 7:57 the frame gives "moving" twice, and one would be lost
#   help: give each a key of its own
meterc: 1
id: bad
extends: ../base.yaml
readings:
  all: { code: A, expect: "{value}(A|B{moving=true})(C|D{moving=false})" }
