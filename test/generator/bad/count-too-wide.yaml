# 6:15 a count of 16 is too wide for {count}: 16 is outside 0 to 9; nearest: 9
meterc: 1
id: bad
extends: ../base.yaml
memory:
  ram: { max: 16 }
