# 8:11 frames form a cycle: head -> tail -> head
meterc: 1
id: bad
extends: ../base.yaml
frames:
  reply: "{head}{body}<CR>"
  head: "A{tail}"
  tail: "B{head}"
