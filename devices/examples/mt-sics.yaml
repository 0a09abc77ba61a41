# Shows: no address, a status that becomes a key or voids the number, and quoted text.
meterc: 1
id: mt-sics
title: Mettler Toledo MT-SICS

formats:
  value: {type: number, width: 10, pad: blank}
  unit: {type: text, width: 1..5, characters: "A-Za-z%"}
  identifier: {type: text, width: 1..4, characters: A-Z0-9}
  quoted: {type: text, width: 0..32}

frames:
  request: "{code}{body}<CR><LF>"
  reply: "{body}<CR><LF>"
  error: ["ES{error=ES}<CR><LF>", "{_:identifier} I{error=I}<CR><LF>"]
  weight:
    - "S (S{stable=true}|D{stable=false}) {value} {unit}"
    - "S (+|-){value=null}"

errors:
  ES: syntax error
  I: busy

readings:
  reading: {description: The weight once it is stable., code: S, expect: "{weight}"}
  immediate: {description: "The weight now, stable or not.", code: SI, expect: "{weight}"}
  serialNumber: {description: The balance's serial number., code: I4, expect: 'I4 A "{value:quoted}"'}

simulation:
  errors: {command: ES}
  values: {unit: g}

examples:
  - {read: reading, request: "S<CR><LF>", reply: "S S     100.00 g<CR><LF>", means: {value: 100, unit: g, stable: true}}
  - {read: immediate, request: "SI<CR><LF>", reply: "S D     129.07 g<CR><LF>", means: {value: 129.07, unit: g, stable: false}}
  - {read: reading, request: "S<CR><LF>", reply: "S +<CR><LF>", means: {value: null, overload: true}}
  - {read: serialNumber, request: "I4<CR><LF>", reply: 'I4 A "1234567"<CR><LF>', means: "1234567"}
  - {read: reading, request: "S<CR><LF>", reply: "ES<CR><LF>", error: syntax error}
