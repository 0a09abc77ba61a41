# Shows: an option that changes both frames, text that runs into its checksum, and errors in words.
meterc: 1
id: dgh-d1000
title: DGH D1000

address:
  format: {type: digits, alphabet: 0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ}
  range: 0..35
  default: 1

options:
  checksum: {description: "Asks for the long reply, which repeats the request and is checked.", type: flag, default: false}

formats:
  value: {type: number, width: 9, sign: plus, point: always, decimals: 2}
  words: {type: text, width: 0..16}
  sum: {type: checksum, algorithm: sum}

frames:
  request: "[checksum?#|$]{address}{code}{body}<CR>"
  reply: "*[checksum?{address}{code}]{body}[checksum?{sum}]<CR>"
  error: "?{address} {error:words}<CR>"

errors:
  SYNTAX ERROR: syntax error

readings:
  reading: {description: The input., code: RD}
  identification: {description: The text that the module was labelled with., code: RID, format: words}

simulation:
  errors: {command: SYNTAX ERROR}

examples:
  - {read: reading, request: "$1RD<CR>", reply: "*+00072.10<CR>", means: 72.1}
  - {read: reading, options: {checksum: true}, request: "#1RD<CR>", reply: "*1RD+00072.10A4<CR>", means: 72.1}
  - {read: identification, options: {checksum: true}, request: "#1RID<CR>", reply: "*1RIDBOILER ROOM54<CR>", means: BOILER ROOM}
  - {read: reading, description: The answer to the malformed request $1RDE., reply: "?1 SYNTAX ERROR<CR>", error: syntax error}
