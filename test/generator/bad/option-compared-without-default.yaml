# 7:3 the option "form" is compared in a frame, so it needs a "default"
#   9:26 with no value, this would never hold
meterc: 1
id: bad
extends: ../base.yaml
options:
  form: { type: choice, values: [long, short] }
readings:
  all: { code: A, send: "[form=long?L]" }
