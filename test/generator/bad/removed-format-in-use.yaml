# base.yaml:42:40 there is no format "word"
#   7:3 removed here
meterc: 1
id: bad
extends: ../base.yaml
formats:
  word: ~
