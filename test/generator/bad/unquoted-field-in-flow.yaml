# 7:19 text that starts with { must be quoted
#   help: write "{value:word}"
meterc: 1
id: bad
extends: ../base.yaml
readings:
  peak: { expect: {value:word} }
