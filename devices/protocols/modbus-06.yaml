# For a meter that takes function 06 for a single register: `extends: [modbus-rtu, modbus-06]`.
meterc: 1
id: modbus-06
abstract: true

memory:
  holding:
    writeOne: {code: 06, send: "{at}{data}", expect: "{at}{data}"}
