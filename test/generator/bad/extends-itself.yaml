# 4:10 "extends" forms a cycle: test/generator/bad/extends-itself.yaml -> test/generator/bad/extends-itself.yaml
meterc: 1
id: bad
extends: extends-itself.yaml
