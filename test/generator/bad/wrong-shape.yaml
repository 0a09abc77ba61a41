# 6:1 "readings" must be a mapping
# 7:9 "errata" must be a list
meterc: 1
id: bad
extends: ../base.yaml
readings: [peak]
errata: none
