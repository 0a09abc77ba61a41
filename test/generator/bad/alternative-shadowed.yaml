# 7:40 this alternative is never reached, since an earlier one fits first
#   help: put the narrower alternative first
meterc: 1
id: bad
extends: ../base.yaml
readings:
  valley: { code: V, expect: "({value}|9999{value=null})" }
