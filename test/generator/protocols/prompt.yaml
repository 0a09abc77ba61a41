# Invented: a prompt, a trailing sign, lower-case hex, a checksum of 30 hex plus each nibble, and writes that are echoed.
meterc: 1
id: prompt
encoding: lowerHex
address: {format: {type: digits, alphabet: "@ABCDEFGHIJKLMNO", width: 2}, range: 0..255, default: 1}

formats:
  value: {type: number, width: 6, sign: none, point: always, decimals: 0..3}
  counts: {type: binary, bytes: 2, signed: true, order: little}
  sum: {type: checksum, algorithm: xor, as: {type: digits, alphabet: "0123456789:;<=>?", width: 2}}

frames:
  request: "{address}{code}{body}{sum}<CR>"
  reply: "{body}{sum}<CR><LF>>"
  value: "{value}{value.sign}"

readings:
  reading: V
  counts: {code: C, expect: "{value:counts}"}
  resistance: {code: R, expect: "{value:value}(k{value.exponent=3}|M{value.exponent=6}|R{value.exponent=0})"}
settings:
  offset:
    format: value
    range: -50..400
    get: {code: O}
    set: {code: "O=", expect: "O={value}"}

examples:
  - {read: reading, address: 0x1F, request: "AOV58<CR>", reply: "012.50-35<CR><LF>>", means: -12.5}
  - {read: counts, reply: "5dff51<CR><LF>>", means: -163}
  - {read: resistance, reply: "04.700k76<CR><LF>>", means: 4700}
  - {set: offset, request: "@AO=0012.5-46<CR>", reply: "O=0012.5-47<CR><LF>>", means: -12.5}
