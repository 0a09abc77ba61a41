# 2:1 a descriptor needs the key "meterc"
id: bad
