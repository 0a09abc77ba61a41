meterc: 1
id: dpm3-modbus-ascii
title: DPM-3 over Modbus ASCII
description: The Transducer Techniques panel meter with Modbus ASCII chosen in its Ser 4 menu.
extends: [modbus-ascii, dpm3-modbus]

settings:
  serial4: {initial: {protocol: modbusAscii}}

# The frames are Laurel's own.
examples:
  - {read: valueOnly, options: {decimals: 2}, request: ":010400030002F6<CR><LF>", reply: ":010404000009D618<CR><LF>", means: 25.18}
  - {set: setpoint1, stored: true, options: {decimals: 2}, request: ":0110000100020400000E7466<CR><LF>", reply: ":011000010002EC<CR><LF>", means: 37}
  - {get: setpoint1, stored: true, options: {decimals: 2}, request: ":010300010002F9<CR><LF>", reply: ":01030400000E7476<CR><LF>", means: 37}
  - {do: display, options: {decimals: 2}, request: ":01100069000204FFFFFB2E59<CR><LF>", reply: ":01100069000284<CR><LF>", means: -12.34}
