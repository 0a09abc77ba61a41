# Shows: doubled address digits, a raw check byte after the terminator, and a lone ACK or NAK.
meterc: 1
id: ei-bisynch
title: EI-Bisynch
encoding: binary

line: {dataBits: 7, parity: even}

address:
  format: {type: digits, width: 2, doubled: true}
  range: 0..99
  default: 1

formats:
  value: {type: number, width: 1..8}
  check: {type: checksum, algorithm: xor}

frames:
  request: "<EOT>{address}{code}<ENQ>"
  reply: "<STX>{check.start}{code}{body}<ETX>{check}"
  ack: "<ACK>"
  error: "<NAK>{error=NAK}"

errors:
  NAK: the write was not accepted

readings:
  reading: {description: The process value., code: PV}

settings:
  setpoint1:
    description: The local setpoint.
    code: SL
    format: value
    get: {}
    set: {request: "<EOT>{address}{reply}"}

simulation:
  errors: {value: NAK, checksum: NAK}

examples:
  - {read: reading, address: 53, request: "<EOT>5533PV<ENQ>", reply: "<STX>PV24.<ETX><2D>", means: 24}
  - {set: setpoint1, address: 43, request: "<EOT>4433<STX>SL450<ETX><2D>", reply: "<ACK>", means: 450}
