# 9:31 the length {size} has no end
#   help: put {size.end} after the last character that it counts
meterc: 1
id: bad
extends: ../base.yaml
formats:
  size: { type: length }
readings:
  valley: { code: V, expect: "{size}{value}" }
