# Modbus in lines of hex digits. modbus.yaml shows how to list a meter's registers.
meterc: 1
id: modbus-ascii
abstract: true
extends: modbus
encoding: hex

line: {dataBits: 7, characterBits: 10}

formats:
  lrc: {type: checksum, algorithm: lrc, over: hex}
  size: {per: 2}

frames:
  open: ":{lrc.start}"
  close: "{lrc}<CR><LF>"
