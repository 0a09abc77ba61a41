# 3:1 a descriptor is a mapping of keys
#   help: start with "meterc: 1"
just some text
