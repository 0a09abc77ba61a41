# Toledo continuous output: a stream alone, with the sign and the point in status bits, and a 7-bit checksum.
meterc: 1
id: toledo
encoding: binary
line: {dataBits: 7, parity: even}

formats:
  value: {type: number, width: 6, pad: blank, sign: none, point: never}
  wordA:
    type: binary
    fields:
      point: {bits: 2..0, values: {0: -2, 1: -1, 2: 0, 3: 1, 4: 2, 5: 3, 6: 4, 7: 5}}
  wordB:
    type: binary
    voids: [value]
    fields: {isNet: 0, negative: 1, overload: 2, moving: 3, unit: {bits: 4, values: {0: lb, 1: kg}}}
  wordC: {type: binary}
  sum: {type: checksum, algorithm: negatedSum, modulus: 128}

frames:
  weight: "<STX>{wordA}{wordB}{_:wordC}{value}{tare:value}{scaled}<CR>{sum}"
  scaled: "{value.sign=negative}{value.decimals=point}{tare.decimals=point}"

stream: {frame: "{weight}"}
readings:
  reading: {request: "", reply: "{weight}"}

examples:
  - {stream: true, reply: "<STX>,3 001250000300<CR>'", means: {value: -12.5, tare: 3, unit: kg, isNet: true}}
