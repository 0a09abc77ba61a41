# A small, complete meter for the tests to vary.
meterc: 1
id: base
title: Base
description: "Mesure de température, 0–100 °C"

address: { format: { type: digits, width: 2 }, range: 1..99 }

options:
  echo: { type: flag, default: false, setting: serial.echo }
  style: { type: choice, values: [short, long], default: short }

formats:
  value: { type: number, width: 1..8 }
  byte: { type: binary }
  word: { type: binary, bytes: 2 }
  at: { like: byte }
  count: { type: digits }

frames:
  request: "*{address}{code}{body}<CR>"
  reply: "{body}<CR>"
  error: "?{error:byte}<CR>"

errors:
  4E: unknown command

readings:
  reading: R
  peak: { code: P, description: The highest reading. }

commands:
  tare: T

memory:
  ram:
    max: 4
    read: { code: G, send: "{count}{at}" }
    write: { code: W, send: "{count}{at}{data}" }

settings:
  setpoint: { at: { ram: 0E }, format: word, decimals: 1, label: SP }
  serial:
    at: { ram: 10 }
    fields:
      echo: 7
      baud: { bits: 3..0, values: { 0: 300, 0E: 9600 } }

examples:
  - { read: reading, request: "*01R<CR>", reply: "-1.5<CR>", means: -1.5 }
  - { set: setpoint, request: "*01W20E0100<CR>", means: 25.6 }
