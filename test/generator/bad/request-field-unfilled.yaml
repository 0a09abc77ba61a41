# 7:29 nothing gives "channel" a value in the request of "valley"
#   help: write the text that is to be sent
meterc: 1
id: bad
extends: ../base.yaml
readings:
  valley: { code: V, send: "{channel:count}" }
