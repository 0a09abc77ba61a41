meterc: 1
id: line-3
extends: dpm3
title: Line 3
line: {baud: 19200}
commands:
  tare: ~
settings:
  setpoint1: {unit: kPa}
