# 7:12 text that starts with * must be quoted
#   help: write "*{address}{code}{body}<CR>"
meterc: 1
id: bad
extends: ../base.yaml
frames:
  request: *{address}{code}{body}<CR>
