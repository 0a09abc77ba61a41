# 4:5 "../My Meter" is not a legal id
#   help: an id is lower-case words joined by "-", as my-meter
meterc: 1
id: ../My Meter
