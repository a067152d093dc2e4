# The commands that the vendor's lists for many models share. Each model has only some of the inputs and patterns, and
# the rows are the PT-RZ670's, so all are `unconfirmed`. Picture values are left out: their codes differ by model.
# Nothing here has been tried on hardware.
model: panasonic
title: Any Panasonic projector
covers: ["PT-*", "Panasonic PT*"]
protocol: panasonic
frame: addressed
ntcontrol: true
# The gap holds on serial lines only. The times are those of the slowest lamp models.
timing: { gap: 500ms, timeout: 10s, warm-up: 120s, cool-down: 180s }
unconfirmed: [frame, warm-up, cool-down, the SHA-256 login]

settings:
  power:
    set: "{}"
    query: QPW
    values: { on: PON, off: POF }
    replies: { "001": on, "000": off }
    phase: Q$S
    refused: [remote]
    poll: often
    unconfirmed: [phase, refused]

  input:
    set: IIS:{}
    query: QIN
    values: { hdmi1: HD1, hdmi2: HD2, dvi: DVI, sdi1: SD1, sdi2: SD2, digital-link: DL1, rgb1: RG1, rgb2: RG2,
              video: VID, s-video: SVD, network: NWP }
    aliases: { computer1: rgb1, computer2: rgb2 }
    limit: the projector may not have this input, or its REMOTE terminal may be in control
    refused: [security, standby, remote]
    query-refused: [standby]
    settle: 5s
    disturbs: [freeze]
    unconfirmed: [values, refused, query-refused, disturbs]

  shutter:
    set: OSH:{}
    query: QSH
    values: { open: "0", closed: "1" }
    refused: [standby, remote]
    query-refused: [standby]
    settle: 10s
    unconfirmed: [refused, query-refused]

  freeze:
    set: OFZ:{}
    query: QFZ
    values: { off: "0", on: "1" }
    refused: [security, standby, no-signal, shutter]
    query-refused: [standby]
    unconfirmed: [refused, query-refused]

  test-pattern:
    set: OTS:{}
    query: QTS
    values: { off: "00", white: "01", black: "02", window: "05", inverse-window: "06", crosshatch: "07",
              color-bars: "08", red: "22", green: "23", blue: "24", cyan: "28", magenta: "29", yellow: "30",
              focus: "78" }
    limit: each model has only some of the patterns
    refused: [security, standby]
    query-refused: [standby]
    settle: 5s
    unconfirmed: [set, query, values, refused, query-refused]

  # No query tells the loaded slot, so it is applied by acknowledgement.
  lens-memory:
    set: VXX:LNMI1={}
    range: [1, 10]
    offset: -1
    digits: 6
    plus: true
    refused: [security, standby]
    needs: a motorised lens
    limit: the slot may be empty, and some models have only three
    unconfirmed: [set, range, refused]

readings:
  signal:
    query: QVX:NSGS1
    reply: NSGS1={}
    replies: { NO SIGNAL: absent, "*": present }
    query-refused: [standby]
    poll: often
    unconfirmed: [query, replies, query-refused]
  # A laser, then a single lamp, then the first of several.
  lamp-hours: { query: "QVX:LRTS3=00", reply: "LRTS3=00:{}", else: "Q$L Q$L:1", unknown: "65535", unit: h, unconfirmed: [query] }
  unit-hours: { query: "QVX:RTMS1", reply: "RTMS1={}", else: QST, unit: h, unconfirmed: [query] }
  temperature: { query: "QTM:0", reply: "{}/*", unit: °C, poll: regular, unconfirmed: [query] }
  exhaust-temperature: { query: "QTM:1", reply: "{}/*", unit: °C, poll: regular, unconfirmed: [query] }
  diagnosis: { query: "QVX:ERRS2", reply: "ERRS2={}", text: true, poll: regular, unconfirmed: [query, reply] }
  product: { query: QID, text: true, unconfirmed: [query] }
  serial-number: { query: QSN, text: true, unconfirmed: [query] }
  firmware: { query: "QVX:SVRS0", reply: "SVRS0={}", text: true, unconfirmed: [query] }

actions:
  auto-setup: { send: OAS, refused: [security, standby, no-signal], needs: "a computer signal, with the shutter open and no test pattern", unconfirmed: [refused] }
