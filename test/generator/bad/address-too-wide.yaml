# 5:19 the address does not fit its format: 100 is outside 0 to 99; nearest: 99
meterc: 1
id: bad
extends: ../base.yaml
address: { range: 1..100 }
