# Shinko: an address byte above 20 hex, ETX, and a two's complement sum. Each setting has requests of its own.
meterc: 1
id: shinko
line: {dataBits: 7, parity: even}
address: {format: {type: binary, encoding: binary, bias: 0x20}, range: 0..94, broadcast: 95}

formats:
  value: {type: binary, bytes: 2, signed: true}
  error: {type: digits}
  sum: {type: checksum, algorithm: negatedSum}

frames:
  request: "<STX>{sum.start}{address}  {code}{sum}<ETX>"
  write: "<STX>{sum.start}{address} P{code}{body}{sum}<ETX>"
  reply: "<ACK>{sum.start}{address}  {code}{body}{sum}<ETX>"
  ack: "<ACK>{sum.start}{address}{sum}<ETX>"
  error: "<NAK>{sum.start}{address}{error}{sum}<ETX>"

errors: {1: no such command, 3: outside the setting range}

readings:
  reading: "0080"
settings:
  decimalPoint: {code: 001A, format: value, range: 0..3, get: {}, set: {request: "{write}"}, stored: true, initial: 1}
  setpoint1: {like: decimalPoint, code: "0001", range: ~, initial: ~, decimals: decimalPoint}
  flags:
    code: "0085"
    format: {type: binary, bytes: 2}
    fields: {buzzer: 0, lock: {bits: 5..4, values: {0: open, 1: keys, 2: all}}}
    get: {}
    set: {request: "{write}"}
    stored: true

examples:
  - {read: reading, address: 1, request: "<STX>!  0080D7<ETX>", reply: "<ACK>!  008000190D<ETX>", means: 25}
  - {set: setpoint1, given: 1, address: 1, request: "<STX>! P00010258DF<ETX>", reply: "<ACK>!DF<ETX>", means: 60}
