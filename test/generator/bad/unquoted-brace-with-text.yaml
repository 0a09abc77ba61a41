# 7:10 text that starts with { must be quoted
#   help: write "{body}<CR>"
meterc: 1
id: bad
extends: ../base.yaml
frames:
  reply: {body}<CR>
