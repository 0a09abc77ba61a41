meterc: 1
id: dpm3-modbus-rtu
title: DPM-3 over Modbus RTU
description: The Transducer Techniques panel meter with Modbus RTU chosen in its Ser 4 menu.
extends: [modbus-rtu, dpm3-modbus]

settings:
  serial4: {initial: {protocol: modbusRtu}}

# The frames are Laurel's own.
examples:
  - {read: valueOnly, options: {decimals: 2}, hex: true, request: 01040003000281CB, reply: 010404000009D67C4A, means: 25.18}
  - {set: setpoint1, stored: true, options: {decimals: 2}, hex: true, request: 0110000100020400000E743624, reply: 0110000100021008, means: 37}
  - {get: setpoint1, stored: true, options: {decimals: 2}, hex: true, request: 01030001000295CB, reply: 01030400000E74FE74, means: 37}
  - {do: display, options: {decimals: 2}, hex: true, request: 01100069000204FFFFFB2EF6E5, reply: 01100069000291D4, means: -12.34}
