# 19:3 the name "timeout" is taken in the driver
#   help: choose another
# 21:3 the name "toString" is taken in the driver
#   help: choose another
# 22:31 the key "raw" is taken in the driver
#   help: choose another
# 24:3 the name "read" is taken in the driver
#   help: choose another
# 25:27 the key "force" is taken in the driver
#   help: choose another
# 27:3 the name "constructor" is taken in the driver
#   help: choose another
# 27:45 the name "valueOf" is taken in the driver
#   help: choose another
meterc: 1
id: bad
extends: ../base.yaml
options:
  timeout: { type: integer }
readings:
  toString: S
  valley: { code: V, expect: "{raw:value}" }
commands:
  read: C
  show: { code: S, send: "{force:byte}" }
settings:
  constructor: { at: { ram: 20 }, fields: { valueOf: 1 } }
