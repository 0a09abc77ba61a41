# Shows: a command split around the address, an optional checksum, and a text that means over-range.
meterc: 1
id: adam
title: ADAM-4000 and DCON

address:
  format: byte
  range: 0..255
  default: 1

options:
  checksum: {description: Frames end in a checksum., type: flag, default: false}
  dataFormat: {description: How the module sends its input., type: choice, values: [engineering, hex], default: engineering}

formats:
  byte: {type: binary, bytes: 1}
  raw: {type: bytes, bytes: 1}
  value: {type: number, width: 7, sign: plus, point: always}
  counts: {type: binary, bytes: 2, signed: true}
  sum: {type: checksum, algorithm: sum}

frames:
  request: "{code}{address}{body}{end}"
  reply: "!{address}{body}{end}"
  error: "?{address}{error=invalid}{end}"
  end: "[checksum?{sum}]<CR>"

errors:
  invalid: invalid command

readings:
  reading:
    description: The input, in engineering units or in counts.
    code: "#"
    reply: ">(+9999{value=null}{end}|[dataFormat=hex?{value:counts}|{value}]{end})"
  configuration: {description: "The input type, baud code and flags.", code: $, send: "2", expect: "{type:raw}{baud:raw}{flags:raw}"}

settings:
  setpointHigh:
    description: The high alarm limit.
    format: value
    readOnly: true
    get: {code: $, send: S1RH}

simulation:
  errors: {command: invalid}
  values: {type: "20", baud: "06", flags: "00"}

examples:
  - {read: configuration, options: {checksum: true}, request: "$012B7<CR>", reply: "!01200600AA<CR>", means: {type: "20", baud: "06", flags: "00"}}
  - {get: setpointHigh, address: 7, options: {checksum: true}, request: "$07S1RHA9<CR>", reply: "!07+2.0500D8<CR>", means: 2.05}
  - {read: reading, address: 0xDE, options: {dataFormat: hex}, request: "#DE<CR>", reply: ">FF5D<CR>", means: -163}
  - {read: reading, address: 0xD1, request: "#D1<CR>", reply: ">+9999<CR>", means: {value: null, overload: true}}
