# 7:3 the setting "limit" has no place
#   help: give it "at", or "get" and "set"
meterc: 1
id: bad
extends: ../base.yaml
settings:
  limit: { format: word }
