# 13:31 there is no format or fragment "valeu"
#   help: did you mean "value"?
# 14:30 there is no option "ecko"
#   help: did you mean "echo"?
# 15:28 the option "style" has no value "lung"
#   help: did you mean "long"?
# 16:37 <cr> is not a byte
#   help: did you mean "<CR>"?
meterc: 1
id: bad
extends: ../base.yaml
readings:
  valley: { code: V, expect: "{valeu}" }
  total: { code: S, expect: "[ecko?S]{value}" }
  net: { code: N, expect: "[style=lung?N]{value}" }
  gross: { code: G, expect: "{value}<cr>" }
