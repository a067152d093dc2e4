# Sony's protocol manuals were not to be had, so every entry is unconfirmed. The sources are open drivers, and an
# owner's account of a VPL-VW295ES. Nothing here has been tried on hardware.
model: sony-adcp
title: Any Sony projector with ADCP
covers: ["VPL-*", "Sony VPL*"]
protocol: sony-adcp
baud: 38400
# In low-power standby a projector may be silent for 10 s. The VPL-VW295ES starts in 21 s and cools for 128 s.
timing: { timeout: 11s, warm-up: 90s, cool-down: 180s }
unconfirmed: [baud, timeout, warm-up, cool-down, the login]

settings:
  power:
    set: power "{}"
    query: power_status ?
    values: { on: "on", off: "off" }
    replies: { standby: off, saving_standby: off, startup: warming, "on": on, cooling1: cooling, cooling2: cooling,
               saving_cooling1: cooling, saving_cooling2: cooling }
    poll: often
    unconfirmed: [set, query, values, replies]

  input:
    set: input "{}"
    query: input ?
    values: { hdmi1: hdmi1, hdmi2: hdmi2, rgb1: rgb1, rgb2: rgb2, dvi: dvi1, hdbaset: hdbaset1, video: video1,
              option1: option1, network: network }
    aliases: { dvi1: dvi, hdbaset1: hdbaset, video1: video }
    limit: the projector may not have this input
    refused: [standby]
    settle: 5s
    disturbs: [freeze, contrast, brightness]
    unconfirmed: [set, query, values, refused, disturbs]

  # Picture mute. No command for a mechanical shutter is known.
  shutter:
    set: blank "{}"
    query: blank ?
    values: { open: "off", closed: "on" }
    refused: [standby]
    query-refused: [standby]
    settle: 3s
    unconfirmed: [set, query, values, refused, query-refused]

  freeze:
    set: freeze "{}"
    query: freeze ?
    values: { off: "off", on: "on" }
    refused: [standby]
    query-refused: [standby]
    unconfirmed: [set, query, values, refused, query-refused]

  contrast:
    set: contrast {}
    query: contrast ?
    range: [0, 100]
    refused: [standby, no-signal]
    query-refused: [standby, no-signal]
    unconfirmed: [set, query, range, refused, query-refused]

  brightness:
    set: brightness {}
    query: brightness ?
    range: [0, 100]
    refused: [standby, no-signal]
    query-refused: [standby, no-signal]
    unconfirmed: [set, query, range, refused, query-refused]

  light-level:
    set: light_output_val {}
    query: light_output_val ?
    range: [0, 1000]
    needs: a laser model
    refused: [standby]
    query-refused: [standby]
    unconfirmed: [set, query, range, refused, query-refused]

readings:
  # It keeps naming the last format while the projector cools, so it is asked only while the projector is on.
  signal:
    query: signal ?
    replies: { Invalid: absent, "*": present }
    query-refused: [standby]
    poll: often
    unconfirmed: [query, replies, query-refused]
  diagnosis: { query: "error ?", warnings: "warning ?", text: true, poll: regular, unconfirmed: [query, warnings] }
  lamp-hours: { query: "timer ?", part: light_src, unit: h, unconfirmed: [query] }
  unit-hours: { query: "timer ?", part: operation, unit: h, unconfirmed: [query] }
  temperature: { query: "temperature ?", part: intake_air, unknown: "0", unit: °C, poll: regular, unconfirmed: [query, unit] }
  product: { query: "modelname ?", text: true, unconfirmed: [query] }
  serial-number: { query: "serialnum ?", text: true, unconfirmed: [query] }
  firmware: { query: "version ?", part: main, text: true, unconfirmed: [query] }
  mac-address: { query: "mac_address ?", text: true, unconfirmed: [query] }
