# 6:23 the address 100 is too wide for {at}: 256 is outside 0 to 255; nearest: 255
meterc: 1
id: bad
extends: ../base.yaml
settings:
  limit: { at: { ram: 100 } }
