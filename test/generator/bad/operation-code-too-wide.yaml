# 6:18 the code 100 does not fit the format "byte": 256 is outside 0 to 255; nearest: 255
meterc: 1
id: bad
extends: ../base.yaml
commands:
  reset: { code: 100, request: "{code:byte}<CR>" }
