# 14:20 there is no command "tear"
#   help: the choices are: tare
# 15:19 there is no setting "setpont"
#   help: did you mean "setpoint"?
# 16:39 the setting "serial" has no field "ecko"
#   help: did you mean "echo"?
# 18:18 there is no space "rom"
#   help: did you mean "ram"?
# 19:40 there is no setting "point"
#   help: the choices are: setpoint, serial, limit, offset
meterc: 1
id: bad
extends: ../base.yaml
alarmWatch: { arm: tear, poll: reading }
scaling: { scale: setpont, offset: setpoint }
stream: { frame: "{value}<CR>", when: serial.ecko }
settings:
  limit: { at: { rom: 20 } }
  offset: { at: { ram: 21 }, decimals: point }
