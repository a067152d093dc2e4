# Sources: NEC's Projector Control Command Reference Manual (BDT140013) and its older control command lists. What only
# public drivers have is marked `unconfirmed`. Nothing here has been tried on hardware.
# A command is the manual's bytes without the checksum. `data` counts a reply's data bytes from 1, as the manual does.
model: nec
title: NEC and Sharp NEC projectors
covers: ["NP-*", "NEC NP*", "NEC PA*", "NEC PX*", "Sharp NEC NP*"]
protocol: nec
baud: 38400
timing: { gap: 100ms, timeout: 5s, warm-up: 90s, cool-down: 120s }
unconfirmed: [baud, gap, timeout, warm-up, cool-down, the basic information query, the error bits of newer models]

settings:
  power:
    set: "02 {} 00 00 00"
    values: { on: "00", off: "01" }
    query: 00 85 00 00 01 01
    data: 6
    or-query: 00 BF 00 00 01 02
    or-data: 2
    # 06 is standby after a fault, 0F and 10 are deeper standbys. The manual has no code for warming.
    replies: { "00": off, "01": warming, "02": warming, "03": warming, "04": on, "05": cooling, "06": off, "0F": off, "10": off }
    poll: often
    unconfirmed: [or-query, replies]

  input:
    set: "02 03 00 00 02 01 {}"
    # Older models take 1A for HDMI. 1B is left out: it is HDMI 2 on some models and DisplayPort on others.
    values: { rgb1: "01", rgb2: "02", video: "06", s-video: "0B", component: "10", hdmi1: "A1 or 1A", hdmi2: "A2",
              displayport: "A6", hdbaset: "BF", viewer: "1F", network: "20" }
    aliases: { computer1: rgb1, computer2: rgb2, usb: viewer, lan: network }
    query: 00 85 00 00 01 02
    data: 3-4
    or-query: 00 BF 00 00 01 02
    or-data: 4-5
    # A terminal's number and then its kind, which is not the code that selects it. The manual has no kind for HDBaseT
    # or the network: those two are assumed, and `fleetctl verify` shows a code that is not listed here.
    replies: { "0101": rgb1, "0201": rgb2, "0102": video, "0103": s-video, "0104": component, "0121": hdmi1,
               "0106": hdmi1, "0221": hdmi2, "0122": displayport, "0127": hdbaset, "0107": viewer, "0207": network,
               "0120": dvi }
    refused: [standby]
    query-refused: [standby]
    settle: 10s
    limit: the projector may lack this input, or have another code for it
    disturbs: [shutter, freeze, brightness, contrast]
    unconfirmed: [values, replies, or-query, refused, query-refused, disturbs]

  # The picture mute, which every model has and which can be read. A change of input or of signal cancels it.
  shutter:
    set: "02 {} 00 00 00"
    values: { open: "11", closed: "10" }
    query: 00 85 00 00 01 03
    data: 1
    or-query: 00 BF 00 00 01 02
    or-data: 7
    replies: { "00": open, "01": closed }
    refused: [standby]
    query-refused: [standby]
    settle: 3s
    unconfirmed: [open, or-query, refused, query-refused]

  lens-shutter:
    set: "02 {} 00 00 00"
    values: { open: "17", closed: "16" }
    refused: [standby]
    needs: a model with a mechanical shutter
    unconfirmed: [set, refused]

  freeze:
    set: "01 98 00 00 01 {}"
    values: { off: "02", on: "01" }
    query: 00 BF 00 00 01 02
    data: 10
    replies: { "00": off, "01": on }
    refused: [standby]
    query-refused: [standby]
    unconfirmed: [set, query, refused, query-refused]

  # The command recalls the one position that is stored, and takes no number.
  lens-memory:
    set: "02 1E 00 00 01 {}"
    values: { "1": "00" }
    refused: [standby]
    needs: a motorised lens
    unconfirmed: [set, refused]

  brightness:
    set: "03 10 00 00 05 00 FF 00 {}"
    range: [0, 100]
    digits: 2
    refused: [standby]
    limit: the range depends on the model
    unconfirmed: [set, range, refused]

  contrast:
    set: "03 10 00 00 05 01 FF 00 {}"
    range: [0, 100]
    digits: 2
    refused: [standby]
    limit: the range depends on the model
    unconfirmed: [set, range, refused]

readings:
  # A test pattern (03, 05) or a change of input (10) hides whether there is a signal.
  signal:
    query: 00 85 00 00 01 02
    data: 9
    or-query: 00 BF 00 00 01 02
    or-data: 3
    replies: { "00": present, "01": absent, "02": present, "04": present }
    unknown: 03 or 05 or 10
    query-refused: [standby]
    poll: often
    unconfirmed: [or-query, query-refused]
  diagnosis: { query: 00 88 00 00 00, data: 1-12, text: true, poll: regular }
  lamp-hours: { query: 03 96 00 00 02 00 01, data: 3-6, divide: 3600, unit: h }
  lamp-2-hours: { query: 03 96 00 00 02 01 01, data: 3-6, divide: 3600, unit: h }
  lamp-life-left: { query: 03 96 00 00 02 00 04, data: 3-6, unit: "%" }
  filter-hours: { query: 03 8A 00 00 00, data: 87-90, divide: 3600, unit: h }
  device-name: { query: 03 8A 00 00 00, data: 1-49, text: true }
  product: { query: 00 85 00 00 01 04, data: 1-32, text: true, unconfirmed: [query] }
  serial-number: { query: 00 BF 00 00 02 01 06, data: 3-18, text: true, unconfirmed: [query] }

actions:
  auto-setup: { send: 02 0F 00 00 02 05 00, refused: [standby, no-signal], unconfirmed: [refused] }
