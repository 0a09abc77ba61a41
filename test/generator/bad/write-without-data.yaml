# 6:10 the request of "write" has no {data}
meterc: 1
id: bad
extends: ../base.yaml
memory:
  ram: { write: { send: "{at}" } }
