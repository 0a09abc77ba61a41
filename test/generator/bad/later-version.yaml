# 3:9 the descriptor is in format version 2, and this meterc reads version 1
#   help: upgrade meterc
meterc: 2
id: bad
novelty: true
