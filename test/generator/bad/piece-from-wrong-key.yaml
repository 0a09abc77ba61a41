# 12:41 the frame has no key "negativ"
#   help: did you mean "negative"?
# 13:28 "point" is not sure to be known here
#   help: put this after what gives it
# 14:43 "point" must always be true or false: true for a negative number
meterc: 1
id: bad
extends: ../base.yaml
formats:
  bits: { type: binary, fields: { negative: 7, point: 1..0 } }
readings:
  one: { code: A, expect: "{bits}{value}{value.sign=negativ}" }
  two: { code: B, expect: "{value.decimals=point}{bits}{value}" }
  three: { code: C, expect: "{bits}{value}{value.sign=point}" }
