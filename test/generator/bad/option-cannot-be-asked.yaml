# 7:16 the driver cannot ask for the option "echo"
#   help: it needs a "setting" whose active copy can be read without a reset, and without this option
meterc: 1
id: bad
extends: ../base.yaml
options:
  echo: { ask: true }
frames:
  reply: "[echo?{code}]{body}<CR>"
