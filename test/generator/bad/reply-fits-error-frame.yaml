# 7:3 a reply such as "?01<CR>" would be taken for a refusal
#   help: the error frame, "?{error:byte}<CR>", is tried first; make it narrower
meterc: 1
id: bad
extends: ../base.yaml
readings:
  valley: { code: V, expect: "?{value:byte}" }
