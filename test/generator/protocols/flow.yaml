# Invented: a Modbus meter whose floats have the low word first. Its keys stand in no useful order.
settings:
  setpoint1: {at: {holding: 0010}, format: real, range: -1000..1000}
readings:
  reading: {at: {input: 0000}, format: real}
formats:
  real: {type: binary, float: true, order: swapped}
examples:
  - {read: reading, hex: true, request: 01 04 00 00 00 02 71 CB, reply: 01 04 04 70 A4 C1 45 30 C4, means: -12.34}
extends: modbus-rtu
id: flow
meterc: 1
