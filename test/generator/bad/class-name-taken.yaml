# 4:5 the class would be called Promise, which the driver needs for something else
#   help: choose another id, such as my-promise
meterc: 1
id: promise
