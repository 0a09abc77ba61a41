# 6:1 YAML is indented with blanks, not tabs
meterc: 1
id: bad
extends: ../base.yaml
commands:
	reset: C
