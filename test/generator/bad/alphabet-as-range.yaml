# 9:37 "alphabet" takes no ranges
#   help: write each character, in order
# 10:35 "encoding" must be hex, lowerHex, binary, or sixteen digits in order
#   help: did you mean "lowerHex"?
meterc: 1
id: bad
extends: ../base.yaml
formats:
  nibble: { type: digits, alphabet: "@-O" }
  word: { type: binary, encoding: lowerhex }
