# 8:3 "highest" needs the key "code"
#   help: for a transfer of memory, give "at" in its place; "like" does not copy that
meterc: 1
id: bad
extends: ../base.yaml
readings:
  lowest: { at: { ram: 20 }, format: word }
  highest: { like: lowest }
