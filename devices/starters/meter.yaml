# A starter that already passes `meterc check`. Change it, a section at a time, to say what your meter's manual says.
# Every key is explained in docs/descriptors.md of the meterc package.
meterc: 1
id: my-meter # names the output files and, in PascalCase, the driver's class
title: My meter

line: {baud: 9600, dataBits: 8, parity: none}

# Leave this out, and {address} below, if the meter has no address.
address:
  format: {type: digits, width: 2}
  range: 1..99

# How values are written. A fixed width lets the driver refuse a reply that lost a digit.
formats:
  value: {type: number, width: 7, sign: plus, point: always, decimals: 1} # +0123.4

# Frames as they look on the wire. Each reading, command and setting fills in {code} and {body}.
frames:
  request: "#{address}{code}{body}<CR>"
  reply: "!{address}{body}<CR>"
  ack: "!{address}<CR>" # leave it out if commands and writes get no answer

readings:
  reading: {code: RD, description: The displayed value.} # `reading` is the default one
  peak: {code: RP, description: The highest value since resetPeak.}

commands:
  resetPeak: {code: CP, description: Clears the peak.}

settings:
  setpoint1:
    description: The value at which the alarm trips.
    format: value
    get: {code: RS}
    set: {code: WS}

# Copy these from the manual or from a capture. The compiler checks each both ways, so they test all of the above.
examples:
  - {read: reading, request: "#01RD<CR>", reply: "!01+0123.4<CR>", means: 123.4}
  - {do: resetPeak, address: 7, request: "#07CP<CR>", reply: "!07<CR>"}
  - {set: setpoint1, request: "#01WS-0050.0<CR>", reply: "!01<CR>", means: -50}
