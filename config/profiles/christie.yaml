# Sources: Christie's Serial API Commands for Boxer 4K, Boxer 30, Crimson and TruLife+. `unconfirmed` lists what comes
# from other controllers, or from what they recorded. Nothing here has been tried on hardware.
# Never use this for a CineLife+ cinema projector: its power codes mean other things.
model: christie
title: Christie Boxer, Crimson and TruLife+
covers: ["Christie Boxer*", "Christie Crimson*", "Christie Griffyn*", "Christie M 4K*"]
protocol: christie
baud: 115200
# The first number of the answer to (PNG?): D4K, Boxer, Crimson and Griffyn.
ping-types: "54 55 64 70"
timing: { timeout: 5s, warm-up: 120s, cool-down: 600s }
light-life: 20000
unconfirmed: [warm-up, cool-down, light-life, port 3002, ping type 70, the shutdown states of older models]

settings:
  power:
    set: "PWR {}"
    query: "PWR?"
    values: { on: "1", off: "0" }
    replies: { "0": off, "1": on, "10": cooling, "11": warming }
    poll: often

  # The numbers of Griffyn and M RGB. They differ with the model and its cards.
  input:
    set: "SIN {}"
    query: "SIN?"
    values: { hdmi1: "1", hdmi2: "2", hdmi3: "3", displayport1: "6", displayport2: "7", displayport3: "4",
              displayport4: "5", sdi1: "8", sdi2: "9", sdi3: "10", sdi4: "11" }
    aliases: { hdmi: hdmi1, displayport: displayport1, sdi: sdi1 }
    refused: [standby]
    # Some models answer in standby, and some do not.
    query-refused: [standby]
    settle: 5s
    limit: the projector may number its inputs differently; its reading 'inputs' lists them
    disturbs: [freeze]
    unconfirmed: [set, query, values, refused, query-refused, disturbs]

  shutter:
    set: "SHU {}"
    query: "SHU?"
    values: { open: "0", closed: "1" }
    settle: 3s

  freeze:
    set: "FRZ {}"
    query: "FRZ?"
    values: { off: "0", on: "1" }
    refused: [standby]
    query-refused: [standby]
    settle: 2s
    unconfirmed: [set, query, refused, query-refused]

  test-pattern:
    set: "ITP {}"
    query: "ITP?"
    values: { off: "0", crosshatch: "1", gray-steps: "2", white: "3", gray: "4", black: "5", checkerboard: "6",
              17-point: "7", edge-blend: "8", color-bars: "9" }
    aliases: { grid: crosshatch }
    refused: [standby]
    query-refused: [standby]
    settle: 2s
    unconfirmed: [query, query-refused]

  laser-power:
    set: "LAS+POWR {}"
    query: "LAS+POWR?"
    range: [0, 100]
    divide: 10
    unit: "%"
    settle: 2s
    limit: only TruLife+ has it, and keeps it within limits of its own
    unconfirmed: [set, query, range]

readings:
  signal:
    query: "SST+SIGN?"
    part: signal
    replies: { absent: absent, present: present }
    query-refused: [standby]
    poll: often
    unconfirmed: [part, query-refused]
  diagnosis: { query: "SST+ALRM?", part: alarms, text: true, poll: regular }
  temperature: { query: "SST+TEMP?2", unit: °C, poll: regular }
  # A laser's hours, or else those of a Boxer's first lamp.
  lamp-hours: { query: "SST+LGHT?186", else: "SST+LAMP?1", unit: h, unconfirmed: [query, else] }
  unit-hours: { query: "SST+SYST?0", unit: h, unconfirmed: [query] }
  inputs: { query: "SIN?L", part: list, text: true, query-refused: [standby], unconfirmed: [query-refused] }
  product: { query: "SST+CONF?0", text: true, unconfirmed: [query] }
  serial-number: { query: "SST+CONF?1", text: true, unconfirmed: [query] }
  firmware: { query: "SST+VERS?0", text: true, unconfirmed: [query] }
  lens-shift-h: { query: "LHO?", query-refused: [standby], unconfirmed: [query, query-refused] }
  lens-shift-v: { query: "LVO?", query-refused: [standby], unconfirmed: [query, query-refused] }
  lens-zoom: { query: "ZOM?", query-refused: [standby], unconfirmed: [query, query-refused] }
  lens-focus: { query: "FCS?", query-refused: [standby], unconfirmed: [query, query-refused] }
