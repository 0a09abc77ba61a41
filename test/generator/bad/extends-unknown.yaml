# 6:11 "dmp3" is neither a bundled meter nor a file
#   help: did you mean "dpm3"?
# 6:17 cannot read test/generator/bad/missing.yaml: there is no such file
meterc: 1
id: bad
extends: [dmp3, missing.yaml]
