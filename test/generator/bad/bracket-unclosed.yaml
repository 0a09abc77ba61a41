# 6:10 in this frame, a "]" is missing
meterc: 1
id: bad
extends: ../base.yaml
frames:
  reply: "[echo?{code}{body}<CR>"
