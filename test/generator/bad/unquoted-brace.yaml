# 8:13 text that starts with { must be quoted
#   help: write "{value}"
meterc: 1
id: bad
extends: ../base.yaml
readings:
  peak:
    expect: {value}
