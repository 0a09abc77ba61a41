# A variant has all that its parent has, and says only what differs. `meterc describe` shows the result.
# Every key is explained in docs/descriptors.md of the meterc package.
meterc: 1
id: my-meter # names the output files and, in PascalCase, the driver's class
extends: dpm3 # a bundled id or a relative path
title: My meter

# To change something, give just the keys that differ:
# line: {baud: 19200}

# To add an item, name it. To remove one, write ~:
# readings:
#   average: {code: AV, description: The mean of the last ten readings.}
#   peak: ~
