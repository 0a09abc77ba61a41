# A&D balances: a header that voids the number, a unit suffix, and a lone ACK.
meterc: 1
id: a-and-d
line: {baud: 2400, dataBits: 7, parity: even}

formats:
  value: {type: number, width: 9, sign: plus}
  unit: {type: text, width: 3}
  fault: {type: text, width: 3}

frames:
  request: "{code}{body}<CR><LF>"
  reply: "{body}<CR><LF>"
  ack: "<ACK><CR><LF>"
  error: "EC,{error:fault}<CR><LF>"
  weight:
    - "(ST{stable=true}|US{stable=false}),{value}{unit}"
    - "OL,(+|-)9999999E+19{value=null}"

errors: {E01: undefined command, E02: not ready}

readings:
  reading: {code: Q, expect: "{weight}"}
commands:
  tare: T
settings:
  presetTare:
    format: value
    get: {code: "?PT", expect: "PT,{value}  g"}
    set: {code: "PT:", send: "{value}  g"}

simulation: {values: {unit: g}, errors: {command: E01}}

examples:
  - {read: reading, request: "Q<CR><LF>", reply: "ST,+000.0127  g<CR><LF>", means: {value: 0.0127, unit: g, stable: true}}
  - {read: reading, reply: "OL,+9999999E+19<CR><LF>", means: {value: null, overload: true}}
