# Modbus in binary frames. modbus.yaml shows how to list a meter's registers.
meterc: 1
id: modbus-rtu
abstract: true
extends: modbus
encoding: binary

line: {dataBits: 8, characterBits: 11}
timing: {gap: 2, gapCharacters: 3.5}

formats:
  crc:
    type: checksum
    algorithm: {width: 16, polynomial: 8005, initial: FFFF, reflected: true, finalXor: 0000}
    as: {type: binary, bytes: 2, order: little}

frames:
  open: ""
  close: "{crc}"
