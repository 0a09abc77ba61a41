# 6:21 option style: "medium" is not one of: short, long
meterc: 1
id: bad
extends: ../base.yaml
options:
  style: { default: medium }
