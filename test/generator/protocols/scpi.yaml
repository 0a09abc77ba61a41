# SCPI: LF, an exponent, a number that means over-range, and writes that get no reply.
meterc: 1
id: scpi

formats:
  mantissa: {type: number}
  power: {type: number, width: 2..3, sign: plus, point: never}

frames:
  request: "{code}{body}<LF>"
  reply: "{body}[<CR>]<LF>"
  value: ["(+|-)9.90000000E+37{value=null}", "{value:mantissa}[E{value.exponent:power}]"]

readings:
  reading: "READ?"
settings:
  upperLimit:
    format: mantissa
    range: -1200..1200
    get: {code: "CALC:LIM:UPP?"}
    set: {code: "CALC:LIM:UPP "}
  reference: {format: mantissa, code: "CALC:REF?", get: {}}

examples:
  - {read: reading, request: "READ?<LF>", reply: "+1.2345E-03<CR><LF>", means: 0.0012345}
  - {read: reading, reply: "+9.90000000E+37<LF>", means: {value: null, overload: true}}
