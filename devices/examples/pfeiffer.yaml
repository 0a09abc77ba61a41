# Shows: a length field, a decimal checksum, and a number with a biased exponent.
meterc: 1
id: pfeiffer
title: Pfeiffer Vacuum

address:
  format: threeDigits
  range: 1..255

formats:
  threeDigits: {type: digits, width: 3}
  # Codes are read as hex, so hex digits give them back as they are written.
  parameter: {type: digits, alphabet: hex, width: 3}
  length: {type: length, as: {type: digits, width: 2}}
  sum: {type: checksum, algorithm: sum, as: threeDigits}
  value: {type: digits, width: 6}
  mantissa: {type: digits, width: 4, decimals: 3}
  exponent: {type: digits, width: 2, bias: 20}
  boolean: {type: digits, alphabet: "01", width: 6, values: {00: false, 3F: true}}

frames:
  request: "{address}00{code:parameter}02=?{sum}<CR>"
  reply: "{address}10{code:parameter}{length}{body}{length.end}{sum}<CR>"
  error: "{address}10{code:parameter}06NO_DEF{error=NO_DEF}{sum}<CR>"

errors:
  NO_DEF: unknown parameter

readings:
  reading: {description: The pressure in mbar., code: 740, expect: "{value:mantissa}{value.exponent:exponent}"}
  speed: {description: The pump's speed in Hz., code: 309}
  parameter739: {description: A parameter that not every unit has., code: 739, format: {type: text, width: 6}}

settings:
  parameter010:
    description: A switch. The unit answers a write with the same frame.
    code: 010
    format: boolean
    get: {}
    set: {request: "{reply}", reply: "{reply}", expect: "{value}"}

simulation:
  errors: {command: NO_DEF}

examples:
  - {read: reading, request: "0010074002=?106<CR>", reply: "0011074006100023025<CR>", means: 1000}
  - {read: speed, address: 123, request: "1230030902=?112<CR>", reply: "1231030906000633037<CR>", means: 633}
  - {set: parameter010, address: 42, request: "0421001006111111020<CR>", reply: "0421001006111111020<CR>", means: true}
  - {read: parameter739, request: "0010073902=?114<CR>", reply: "0011073906NO_DEF198<CR>", error: unknown parameter}
