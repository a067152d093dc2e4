# Source: Barco's RS232 and Network Command Catalog for Pulse projectors (TDE9629), UDX edition. It has no freeze, and
# no acceptability table: those rows come from other controllers. Nothing here has been tried on hardware.
model: barco-pulse
title: Barco Pulse projectors
covers: ["Barco UDX*", "Barco UDM*", "Barco F70*", "Barco F80*", "Barco F90*"]
protocol: barco-pulse
baud: 19200
timing: { timeout: 5s, warm-up: 120s, cool-down: 180s }
light-life: 20000
unconfirmed: [warm-up, cool-down, light-life, the error codes, the answer to a wrong code]

settings:
  power:
    set: "system.power{}()"
    query: system.state
    subscribe: true
    values: { on: "on", off: "off" }
    replies: { eco: off, standby: off, ready: off, conditioning: warming, "on": on, deconditioning: cooling }
    poll: often

  input:
    set: 'image.window.main.source = "{}"'
    query: image.window.main.source
    subscribe: true
    values: { hdmi1: HDMI, displayport1: DisplayPort 1, displayport2: DisplayPort 2, dvi1: DVI 1, dvi2: DVI 2,
              sdi: SDI, hdbaset: HDBaseT, dual-dvi: Dual DVI, dual-displayport: Dual DisplayPort,
              dual-head-dvi: Dual Head DVI, dual-head-displayport: Dual Head DisplayPort }
    aliases: { hdmi: hdmi1, displayport: displayport1, dvi: dvi1, sdi1: sdi }
    refused: [standby]
    query-refused: [standby]
    settle: 10s
    limit: the projector may call its inputs by other names; its reading 'inputs' lists them
    unconfirmed: [refused, query-refused]

  shutter:
    set: 'optics.shutter.target = "{}"'
    query: optics.shutter.position
    subscribe: true
    values: { open: Open, closed: Closed }
    refused: [standby]
    query-refused: [standby]
    settle: 5s
    unconfirmed: [refused, query-refused]

  # Shows the pattern that is chosen at the projector. The catalog lists no pattern ids.
  test-pattern:
    set: "image.testpattern.show = {}"
    query: image.testpattern.show
    subscribe: true
    values: { off: "false", on: "true" }
    refused: [standby]
    query-refused: [standby]
    settle: 2s
    unconfirmed: [refused, query-refused]

  laser-power:
    set: "illumination.sources.laser.power = {}"
    query: illumination.sources.laser.power
    range: [0, 100]
    unit: "%"
    refused: [standby]
    query-refused: [standby]
    settle: 2s
    limit: its limits change with the lens and the settings
    unconfirmed: [range, refused, query-refused]

readings:
  signal:
    query: &signal "image.connector.<input>.detectedsignal"
    part: active
    replies: { "false": absent, "true": present }
    query-refused: [standby]
    poll: often
    unconfirmed: [query-refused]
  diagnosis: { query: environment.alarmstate, subscribe: true, text: true, poll: regular }
  temperature:
    query: &temperatures 'environment.getcontrolblocks({"type":"Sensor","valuetype":"Temperature"})'
    part: environment.temperature.inlet
    unit: °C
    poll: regular
  exhaust-temperature: { query: *temperatures, part: environment.temperature.outlet, unit: °C, poll: regular }
  # The counters are taken to be in seconds.
  lamp-hours: { query: statistics.laserruntime.value, divide: 3600, unit: h, unconfirmed: [divide] }
  unit-hours: { query: statistics.projectorruntime.value, divide: 3600, unit: h, unconfirmed: [divide] }
  input-width:
    query: *signal
    part: horizontal_resolution
    unknown: "0"
    query-refused: [standby, no-signal]
    unconfirmed: [unknown, query-refused]
  input-height:
    query: *signal
    part: vertical_resolution
    unknown: "0"
    query-refused: [standby, no-signal]
    unconfirmed: [unknown, query-refused]
  inputs: { query: "image.source.list()", text: true, query-refused: [standby], unconfirmed: [query-refused] }
  product: { query: system.modelname, text: true }
  serial-number: { query: system.serialnumber, text: true }
  firmware: { query: system.firmwareversion, text: true }
