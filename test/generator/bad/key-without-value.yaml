# 6:1 "title" has no value
#   help: write ~ to remove it, or "" for empty text
meterc: 1
id: bad
extends: ../base.yaml
title:
