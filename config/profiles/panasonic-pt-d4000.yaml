# Source: the PT-D4000 RS-232C specification. `unconfirmed` lists the keys of an entry that were not seen there,
# and come from a sibling model. Nothing here has been tried on hardware. The format is in docs/profiles.md.
model: panasonic-pt-d4000
title: Panasonic PT-D4000
protocol: panasonic
frame: addressed
baud: 9600
# The manual asks for the gap and the time-out, and gives 10 to 60 s of deafness after ignition.
timing: { gap: 500ms, timeout: 10s, deaf: 10s, warm-up: 90s, cool-down: 180s }
unconfirmed: [warm-up, cool-down]

settings:
  power:
    set: "{}"
    query: QPW
    values: { on: PON, off: POF }
    replies: { "001": on, "000": off }
    phase: Q$S
    limit: the REMOTE2 terminal may be in control of power
    poll: often
    unconfirmed: [phase]

  input:
    set: IIS:{}
    query: QIN
    values: { rgb1: RG1, rgb2: RG2, video: VID, s-video: SVD, dvi: DVI }
    refused: [security, standby]
    query-refused: [standby]
    settle: 5s
    # Each input has its own picture memory.
    disturbs: [freeze, picture-mode, contrast, brightness, color, tint, sharpness, color-temperature, noise-reduction,
               tv-system, position-h, position-v, total-dots, display-dots, total-lines, display-lines, clamp-position]
    unconfirmed: [query, refused, query-refused, disturbs]

  shutter:
    set: OSH:{}
    query: QSH
    values: { open: "0", closed: "1" }
    refused: [standby]
    query-refused: [standby]
    settle: 2s
    unconfirmed: [set, query, refused, query-refused]

  freeze:
    set: OFZ:{}
    query: QFZ
    values: { off: "0", on: "1" }
    refused: [security, standby, no-signal, shutter]
    query-refused: [standby]
    unconfirmed: [query-refused]

  test-pattern:
    set: OTS:{}
    query: QTS
    values: { off: "00", white: "01", black: "02", flag: "03", window: "05", inverse-window: "06", crosshatch: "07", color-bars: "08" }
    refused: [security, standby]
    query-refused: [standby]
    unconfirmed: [set, query, values, refused, query-refused]

  picture-mode:
    set: VPM:{}
    query: QPM
    values: { dynamic: DYN, natural: NAT, standard: STD, cinema: CIN, graphic: GRA }
    refused: [security, standby]
    query-refused: [standby]
    disturbs: [contrast, brightness, color, tint, sharpness, color-temperature, noise-reduction]
    unconfirmed: [set, query, values, refused, query-refused, disturbs]

  contrast:
    set: VCN:{}
    query: QVR
    range: [-31, 31]
    offset: 32
    digits: 3
    refused: &picture [security, standby, no-signal, freeze]
    query-refused: &picture-query [standby, no-signal]
    unconfirmed: [set, refused]

  brightness:
    set: VBR:{}
    query: QVB
    range: [-31, 31]
    offset: 32
    digits: 3
    refused: *picture
    query-refused: *picture-query
    unconfirmed: [set, refused]

  color:
    set: VCO:{}
    query: QVC
    range: [-31, 31]
    offset: 32
    digits: 3
    refused: *picture
    query-refused: *picture-query
    unconfirmed: [set, query, range, refused, query-refused]

  tint:
    set: VTN:{}
    query: QVT
    range: [-31, 31]
    offset: 32
    digits: 3
    refused: *picture
    query-refused: *picture-query
    unconfirmed: [set, query, range, refused, query-refused]

  sharpness:
    set: VSR:{}
    query: QVS
    range: [0, 15]
    digits: 3
    refused: *picture
    query-refused: *picture-query
    unconfirmed: [query, query-refused]

  color-temperature:
    set: OTE:{}
    query: QTE
    values: { mid: "1", high: "2", user: "4", default: "10" }
    refused: [security, standby]
    query-refused: [standby]
    unconfirmed: [refused, query-refused]

  noise-reduction:
    set: VNS:{}
    query: QNS
    values: { off: "0", low: "1", medium: "2", high: "3" }
    # So that one scene can serve models that only have on and off.
    aliases: { on: low }
    refused: *picture
    query-refused: *picture-query
    unconfirmed: [query, query-refused]

  tv-system:
    set: VSG:{}
    query: QSG
    # The manual gives AUTO two codes, and does not say how they differ.
    values: { auto: AT1, auto2: AT2, ntsc: NTS, ntsc4.43: N44, pal: PAL, pal-m: PAM, pal-n: PAN, secam: SEC, pal60: P60 }
    aliases: { auto1: auto }
    refused: *picture
    query-refused: *picture-query
    unconfirmed: [query, query-refused]

  # The manual draws the replies to VTH and VTV with three digits, though four are sent.
  position-h:
    set: VTH:{}
    query: QTH
    range: [0, 4095]
    digits: 4
    refused: *picture
    query-refused: *picture-query
    limit: the limit depends on the signal, and is its total dots minus 1
    unconfirmed: [query, query-refused]

  position-v:
    set: VTV:{}
    query: QTV
    range: [0, 4094]
    digits: 4
    refused: *picture
    query-refused: *picture-query
    limit: the limit depends on the signal, and is its total lines minus 1 (interlaced, from 1 to total lines minus 2)
    unconfirmed: [query, query-refused]

  total-dots:
    set: VTD:{}
    query: QTD
    range: [330, 4094]
    digits: 4
    refused: *picture
    query-refused: *picture-query
    inputs: &rgb [rgb1, rgb2]
    needs: an RGB signal
    limit: the limit depends on the signal
    disturbs: [position-h, display-dots]
    unconfirmed: [set, query, range, refused, query-refused, inputs, disturbs]

  display-dots:
    set: VDD:{}
    query: QDD
    range: [300, 2046]
    digits: 4
    refused: *picture
    query-refused: *picture-query
    inputs: *rgb
    needs: an RGB signal
    limit: the limit depends on the signal
    unconfirmed: [set, query, range, refused, query-refused, inputs]

  total-lines:
    set: VTL:{}
    query: QTL
    range: [211, 2047]
    digits: 4
    refused: *picture
    query-refused: *picture-query
    inputs: *rgb
    needs: an RGB signal
    limit: the limit depends on the signal
    disturbs: [position-v, display-lines]
    unconfirmed: [set, query, range, refused, query-refused, inputs, disturbs]

  display-lines:
    set: VDL:{}
    query: QDL
    range: [300, 1200]
    digits: 4
    refused: *picture
    query-refused: *picture-query
    inputs: *rgb
    # YPbPr arrives on the same two inputs, and no query tells it from RGB.
    needs: an RGB signal, not YPbPr
    limit: the limit depends on the signal, and is its total lines minus 6
    unconfirmed: [query, query-refused]

  clamp-position:
    set: VLT:{}
    query: QLT
    range: [0, 255]
    digits: 3
    refused: *picture
    query-refused: *picture-query
    inputs: *rgb
    unconfirmed: [query, query-refused]

  # The manual's table has lost its minus signs: 000 is -127.
  keystone:
    set: OKS:{}
    query: QKS
    range: [-127, 127]
    offset: 127
    digits: 3
    refused: [security, freeze]
    unconfirmed: [query]

readings:
  lamp-hours: { query: "Q$L:1", unit: h, unknown: "65535", unconfirmed: [query] }
  lamp-2-hours: { query: "Q$L:2", unit: h, unknown: "65535", unconfirmed: [query] }
  # The reply is Celsius, a slash, and Fahrenheit.
  temperature: { query: "QTM:0", reply: "{}/*", unit: °C, poll: regular, unconfirmed: [query] }
  exhaust-temperature: { query: "QTM:1", reply: "{}/*", unit: °C, unconfirmed: [query] }

actions:
  auto-setup:
    send: OAS
    # Its row was not found, so it is tried wherever it might work. A sibling model needs what `needs` says.
    refused: [security, standby, no-signal]
    needs: an RGB computer signal, with the shutter open and no test pattern
    disturbs: [position-h, position-v, total-dots, display-dots, total-lines, display-lines, clamp-position]
    unconfirmed: [refused, disturbs]
