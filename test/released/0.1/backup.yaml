# A setup for: DPM-3. Values are in display units.
# To make a meter match it: meterc restore dpm3 FILE --port PORT
meterc-setup: 1
model: dpm3

settings:
  # Alarms
  setpoint1: 48.00              # The reading at which alarm 1 trips.
  setpoint2: -1.15              # The reading at which alarm 2 trips.
  deviation1: 0.00              # The band or hysteresis around setpoint 1.
  deviation2: 0.00              # The band or hysteresis around setpoint 2.
  alarmConfig1:                 # When alarms 1 and 2 are active, and what their relays do.
    mode1: high                 # The side of its setpoint on which alarm 1 is active. [high | low | disabled]
    mode2: low                  # The side of its setpoint on which alarm 2 is active. [high | low | disabled]
    latching1: false            # Alarm 1 stays active until it is reset.
    latching2: false            # Alarm 2 stays active until it is reset.
    relayOff1: false            # Relay 1 is off while its alarm is active.
    relayOff2: false            # Relay 2 is off while its alarm is active.
  alarmConfig2:                 # The delay of alarms 1 and 2, and how they use their deviations.
    delay: 1                    # Readings in a row that trip an alarm. Unit: readings. [1 | 2 | 4 | 8 | 16 | 32 | 64 | 128]
    hysteresis1: false          # Deviation 1 is a hysteresis instead of a band.
    hysteresis2: false          # Deviation 2 is a hysteresis instead of a band.
    noDeviation: false          # The deviations are neither used nor shown in the menu.
  setpoint3: 90.00              # The reading at which alarm 3 trips.
  setpoint4: 10.00              # The reading at which alarm 4 trips.
  deviation3: 0.00              # The band or hysteresis around setpoint 3.
  deviation4: 0.00              # The band or hysteresis around setpoint 4.
  alarmConfig3:                 # When alarms 3 and 4 are active, and what their relays do.
    mode3: high                 # The side of its setpoint on which alarm 3 is active. [high | low | disabled]
    mode4: low                  # The side of its setpoint on which alarm 4 is active. [high | low | disabled]
    latching3: false            # Alarm 3 stays active until it is reset.
    latching4: false            # Alarm 4 stays active until it is reset.
    relayOff3: false            # Relay 3 is off while its alarm is active.
    relayOff4: false            # Relay 4 is off while its alarm is active.
  alarmConfig4:                 # The delay of alarms 3 and 4, and how they use their deviations.
    delay: 1                    # Readings in a row that trip an alarm. Unit: readings. [1 | 2 | 4 | 8 | 16 | 32 | 64 | 128]
    noDeviation: false          # The deviations are neither used nor shown in the menu.
    hysteresis3: false          # Deviation 3 is a hysteresis instead of a band.
    hysteresis4: false          # Deviation 4 is a hysteresis instead of a band.

  # Scaling
  decimalPoint: 2               # Digits after the display's point. [0 to 5]
  scale: 1.234                  # The factor from input to reading.
  offset: -1.00                 # Added to the scaled input.
  lowInput: "0A1B2C"            # The input at the low point of two-point scaling, as raw bytes, since the manual gives no format.
  highInput: "000000"           # The input at the high point of two-point scaling, as raw bytes, since the manual gives no format.
  lowReading: 2.50              # The reading at the low point of two-point scaling.
  highReading: 0.00             # The reading at the high point of two-point scaling.

  # Input
  signalConditioner: "03"       # Identifies the signal conditioner board. Never restored.
  inputType: "00"               # The input and its range, as a raw byte, since the manual gives no codes.
  filter:                       # How the signal is smoothed, and what uses the smoothed signal.
    type: raw:0x0F              # The kind of filter. [auto | batch | 0.07 | 0.14 | 0.28 | 0.57 | 1.13 | 2.27 | 4.53 | 9.06 | none]
    highThreshold: false        # The adaptive filter has the high threshold instead of the low one.
    displayFiltered: false      # The display shows the filtered signal instead of the batch mean.
    peakFiltered: false         # The peak is taken from the filtered signal.
    alarmFiltered: false        # Alarms compare the filtered signal.

  # Setup
  optionBits: "00"              # The options byte, raw.
  configuration:                # Linearisation and other modes of operation.
    customCurve: false          # An extended meter applies its custom curve.
    rate: "off"                 # The meter shows the input's rate of change, times this factor. [off | 0.1 | 1 | 10 | 100 | 1000 | 10000]
    autoTare: false             # The meter tares itself.
    peakKey: peak               # What the Peak key shows or does. [peak | valley | peakThenValley | tare]
  setup:                        # What the external inputs do, and how the meter is scaled.
    inputs: resetHold           # What external inputs 1 and 2 do, in that order.
    scaling: scaleOffset        # How the scaling is entered. [scaleOffset | twoPoints | byReading]
    mainsBits: 0                # Two raw bits, one of which selects 50 Hz mains instead of 60 Hz.
  setup1:                       # The resolution of the display, or its use as a remote display.
    display: normal             # What the display shows. [normal | remote | countBy10 | coarse] Restored only with --link.

  # Analog output
  analogLow: 0.00               # The reading at which the analog output is lowest.
  analogHigh: 100.00            # The reading at which the analog output is highest.
  analogSetup:                  # What the analog output follows, and its signal.
    filtered: false             # The output follows the filtered signal.
    output: current             # The output signal. [current | voltage | loop | bipolar]

  # Serial
  serial1:                      # The baud rate, and the pace of continuous output.
    interval: 0.017             # The time between readings in continuous mode, on 60 Hz mains. Unit: s.
    baud: 9600                  # The speed of the line. Unit: baud. [300 | 600 | 1200 | 2400 | 4800 | 9600 | 19200] Restored only with --link.
    sendFiltered: false         # The meter sends the filtered value.
  serial2:                      # The address, mode and line ending of the ASCII protocol.
    address: 1                  # The meter's address in the ASCII protocol. [1 to 31] Restored only with --link.
    commandMode: true           # The meter sends only when asked. Restored only with --link.
    alarmLetter: false          # Readings end in a letter for alarms and overload.
    lineFeed: true              # LF follows each CR.
  serial3:                      # Which values the meter sends, and how.
    items: reading              # The values that the meter sends. [reading | peak | valley | reading,peak | reading,valley | reading,peak,valley]
    terminateEach: false        # Each value has its own terminator.
    latchedRts: false           # Each pulse on RTS brings one transmission.
    startStop: false            # Continuous output has special start and stop characters. Restored only with --link.
    halfDuplex: false           # RS-485 runs on two wires. Restored only with --link.

  # Lockouts
  lockout1:                     # Menu items that are locked on the front panel.
    offset: false               # Locks the offset and the low and high readings.
    scale: true                 # Locks the scale factor and the low and high inputs.
    filter: false               # Locks the filter.
    setup: false                # Locks the setup, configuration and decimal point.
    input: false                # Locks the input type.
  lockout2:                     # Further menu items and keys that are locked on the front panel.
    serial: false               # Locks the serial menus.
    analog: false               # Locks the analog output's scaling.
    setpoints: false            # Locks changes to the setpoints.
    alarmSetup: false           # Locks the alarm setup.
    meterReset: false           # Locks the reset of the meter.
    peakReset: false            # Locks the reset of the peak and latched alarms.
    viewSetpoints: false        # Locks the view of the setpoints.
    viewPeak: false             # Locks the view of the peak and the tare function.

# The bytes as read, for an exact copy. There is no need to edit them: a value that you change above wins,
# and a setting that you take out above is left alone.
raw:
  - setpoint1 = 0012C0
  - setpoint2 = FFFF8D
  - deviation1 = 000000
  - deviation2 = 000000
  - alarmConfig1 = 04
  - alarmConfig2 = 00, unnamed bits C0
  - decimalPoint = 03
  - scale = 4004D2
  - offset = FFFF9C
  - lowInput = 0A1B2C
  - highInput = 000000
  - lowReading = 0000FA
  - highReading = 000000
  - signalConditioner = 03
  - inputType = 00
  - optionBits = 00
  - filter = 0F
  - configuration = 00, unnamed bits 02
  - setup = 00
  - analogLow = 000000
  - analogHigh = 002710
  - analogSetup = 00, unnamed bits F8
  - serial1 = 50
  - serial2 = A1
  - serial3 = 00, unnamed bits 80
  - lockout1 = E2, unnamed bits E0
  - lockout2 = 00
  - setpoint3 = 002328
  - setpoint4 = 0003E8
  - deviation3 = 000000
  - deviation4 = 000000
  - alarmConfig3 = 04
  - alarmConfig4 = 00, unnamed bits C0
  - setup1 = 00, unnamed bits FC
