# 7:49 a frame such as "1kg<CR>" cannot be parsed back: an earlier alternative or optional part takes its first characters
#   help: parsing never goes back, so put the longer alternative first
meterc: 1
id: bad
extends: ../base.yaml
readings:
  valley: { code: V, expect: "{value}(k{unit=k}|kg{unit=kg})" }
