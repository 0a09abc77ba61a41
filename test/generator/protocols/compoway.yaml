# Omron CompoWay/F: ETX and then a raw check byte, with memory in hex.
meterc: 1
id: compoway
line: {dataBits: 7, parity: even, stopBits: 2}
address: {format: {type: digits, width: 2}, range: 0..99, default: 1}

formats:
  value: {type: binary, bytes: 4, signed: true}
  at: {type: binary, bytes: 2}
  count: {like: at}
  error: {like: at}
  data: {type: bytes}
  bcc: {type: checksum, algorithm: xor, encoding: binary}

frames:
  request: "<STX>{bcc.start}{address}000{code}{body}<ETX>{bcc}"
  reply: "<STX>{bcc.start}{address}0000{code}0000{body}<ETX>{bcc}"
  ack: "{reply}"
  error: "<STX>{bcc.start}{address}000F{_:at}{error}<ETX>{bcc}"

errors: {1100: parameter error, 2203: operation error}

readings:
  reading: {code: "0101", send: C00000000001}
commands:
  run: {code: "3005", send: "0100"}

memory:
  ram:
    word: 4
    max: 2
    read: {code: "0101", send: "C1{at}00{count}"}
    write: {code: "0102", send: "C1{at}00{count}{data}"}
settings:
  setpoint1: {at: {ram: 0003}, format: value, decimals: 1, range: -199.9..999.9}
  alarm1: {like: setpoint1, at: {ram: 0004}}

examples:
  - {read: reading, request: "<STX>010000101C00000000001<ETX>@", reply: "<STX>01000001010000000003E8<ETX>|", means: 1000}
