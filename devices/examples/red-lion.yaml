# Shows: a terminator that is not CR, an address that is left out or blank, and writes that get no reply.
meterc: 1
id: red-lion
title: Red Lion CUB5 and PAX

address:
  format: {type: digits, width: 1..2}
  range: 0..99

formats:
  oneDigit: {type: digits}
  twoDigits: {type: digits, width: 2}
  name: {type: text, width: 3}
  value: {type: number, width: 12, pad: blank}
  written: {type: number, width: 1..8, point: never}

frames:
  request: "[!address=0?N{address}]{code}{body}*"
  reply: "[address=0?  |({address:twoDigits}| {address:oneDigit})] {body}<CR><LF>"

readings:
  reading: {description: Counter A., code: TA, expect: "CTA{value}"}

commands:
  resetCounter: {description: Clears counter A., code: RA}

settings:
  registerD:
    description: Register D. Its meaning and its three-letter name depend on the model.
    format: value
    get: {code: TD, expect: "{_:name}{value}"}
    set: {code: VD, send: "{value:written}"}

examples:
  - {read: reading, request: "TA*", reply: "   CTA          25<CR><LF>", means: 25}
  - {set: registerD, address: 17, request: "N17VD350*", means: 350}
