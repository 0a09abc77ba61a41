# 7:3 the error frame cannot hold the code "100"
#   base.yaml:23:10 it must fit the {error} here
meterc: 1
id: bad
extends: ../base.yaml
errors:
  100: overflow
