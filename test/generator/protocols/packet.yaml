# Invented: a binary frame with a length and CRC-16/CCITT-FALSE, 80 hex added to the address, and BCD low byte first.
meterc: 1
id: packet
encoding: binary
address: {format: {type: binary, bias: 0x80}, range: 0..99, default: 1}

formats:
  value: {type: binary, bytes: 3, order: little, bcd: true, sign: 23, magnitude: 19..0, decimals: 1}
  size: {type: length}
  at: {type: binary}
  data: {type: bytes}
  crc: {type: checksum, algorithm: {width: 16, polynomial: 1021, initial: FFFF}, as: {type: binary, bytes: 2, order: little}}

frames:
  request: "<AA>{crc.start}{address}{size}{code}{body}{size.end}{crc}"
  reply: "<55>{crc.start}{address}{size}{code}{body}{size.end}{crc}"
  ack: "{reply}"

readings:
  reading: "<01>"
memory:
  eeprom:
    stored: true
    word: item
    read: {code: "<02>", send: "{at}"}
    write: {code: "<03>", send: "{at}{data}"}
settings:
  setpoint1: {at: {eeprom: 10}, format: value}
  delay: {at: {eeprom: 11}, format: {type: binary, bcd: true}, unit: s}

examples:
  - {read: reading, hex: true, request: AA 81 01 01 E6 E3, reply: 55 81 04 01 45 23 81 63 44, means: -1234.5}
  - {set: delay, stored: true, hex: true, request: AA 81 03 03 11 59 9F A0, reply: 55 81 01 03 A4 C3, means: 59}
  - {setting: delay, bytes: 5A, means: {raw: 0x5A}}
