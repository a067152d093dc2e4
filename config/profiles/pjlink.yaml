# Source: the JBMIA PJLink specification 2.00. A Class 1 device is never sent a Class 2 command.
# Nothing here has been tried on hardware.
model: pjlink
title: Any PJLink Class 1 or 2 device
protocol: pjlink
# The specification allows 2 s for a reply, lets a model take longer, and leaves warm-up and cooling to the model.
timing: { timeout: 5s, warm-up: 120s, cool-down: 180s }
unconfirmed: [warm-up, cool-down, the SHA-256 login]

settings:
  power:
    set: "%1POWR {}"
    query: "%1POWR ?"
    values: { on: "1", off: "0" }
    replies: { "0": off, "1": on, "2": cooling, "3": warming }
    poll: often

  # The first character is the kind, the second its number.
  input:
    set: "%1INPT {}"
    query: "%1INPT ?"
    codes: ["123456", "123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"]
    kinds: { "1": RGB, "2": Video, "3": Digital, "4": Storage, "5": Network, "6": Internal }
    # Which digital input is HDMI depends on the model. Its reading `inputs` lists the codes it has.
    aliases: { rgb1: "11", rgb2: "12", rgb3: "13", video: "21", video1: "21", video2: "22", digital1: "31", digital2: "32", digital3: "33",
               digital4: "34", hdmi1: "31", hdmi2: "32", hdmi3: "33", storage: "41", network: "51", internal: "61" }
    refused: [standby]
    query-refused: [standby]
    settle: 10s
    limit: the device may not have this input; its reading 'inputs' lists those it has
    disturbs: [freeze]
    unconfirmed: [aliases, disturbs]

  # Muted sound alone leaves the picture showing.
  shutter:
    set: "%1AVMT {}"
    query: "%1AVMT ?"
    values: { open: "30", closed: "31" }
    replies: { "11": closed, "31": closed, "21": open, "30": open, "10": open, "20": open }
    refused: [standby]
    query-refused: [standby]
    settle: 5s
    unconfirmed: [refused, query-refused]

  freeze:
    set: "%2FREZ {}"
    query: "%2FREZ ?"
    values: { off: "0", on: "1" }
    refused: [standby]
    query-refused: [standby]
    unconfirmed: [refused, query-refused]

readings:
  # Here "*" is the device's own word for a signal whose format it does not know.
  signal: { query: "%2IRES ?", part: signal, replies: { "-": absent, "*": present }, query-refused: [standby], poll: often }
  diagnosis: { query: "%1ERST ?", part: errors, text: true, poll: regular }
  lamp-hours: { query: "%1LAMP ?", part: hours, unit: h }
  input-width: { query: "%2IRES ?", part: width, query-refused: [standby, no-signal] }
  input-height: { query: "%2IRES ?", part: height, query-refused: [standby, no-signal] }
  filter-hours: { query: "%2FILT ?", unit: h }
  inputs: { query: "%1INST ?", text: true }
  input-names: { query: "%2INNM ?", part: names, text: true }
  device-name: { query: "%1NAME ?", text: true }
  maker: { query: "%1INF1 ?", text: true }
  product: { query: "%1INF2 ?", text: true }
  serial-number: { query: "%2SNUM ?", text: true }
  firmware: { query: "%2SVER ?", text: true }

actions:
  volume-increment: { send: "%2SVOL 1" }
  volume-decrement: { send: "%2SVOL 0" }
  microphone-increment: { send: "%2MVOL 1" }
  microphone-decrement: { send: "%2MVOL 0" }
