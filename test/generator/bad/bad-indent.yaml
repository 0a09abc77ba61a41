# 7:10 this is not valid YAML: nested mappings are not allowed in compact mappings
#   help: quote text that holds ": ", and indent the keys of a mapping alike
meterc: 1
id: bad
extends: ../base.yaml
commands:
  reset: C
    clear: D
