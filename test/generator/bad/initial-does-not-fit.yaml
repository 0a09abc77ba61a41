# 7:24 1.25 cannot be held exactly; nearest: 1.2 or 1.3
# 8:22 baud: "1200" is not one of: 300 | 9600
meterc: 1
id: bad
extends: ../base.yaml
settings:
  setpoint: { initial: 1.25 }
  serial: { initial: { baud: 1200 } }
