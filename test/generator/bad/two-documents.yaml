# 5:1 a file holds one descriptor, and a second starts here
meterc: 1
id: bad
extends: ../base.yaml
---
id: other
