# 8:1 unknown key "titel" at the top level
#   help: did you mean "title"?
# 10:11 unknown key "descripton" in "peak"
#   help: did you mean "description"?
meterc: 1
id: bad
extends: ../base.yaml
titel: Mine
readings:
  peak: { descripton: Highest }
