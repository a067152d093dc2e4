# Source: the PT-FW300NT / FW300 / F300NT / F300 RS-232C specification. `unconfirmed` lists the keys of an entry
# that were not seen there. Nothing here has been tried on hardware. The format is in docs/profiles.md.
# The manual's AV MUTE is `shutter`. It has no column for freeze, and lists no test pattern.
model: panasonic-pt-f300
title: Panasonic PT-F300
protocol: panasonic
frame: plain
baud: 9600
timing: { gap: 500ms, timeout: 10s, deaf: 10s, warm-up: 90s, cool-down: 180s }
unconfirmed: [deaf, warm-up, cool-down]

settings:
  power:
    set: "{}"
    query: QPW
    values: { on: PON, off: POF }
    replies: { "001": on, "000": off }
    phase: Q$S
    refused: [remote]
    poll: often
    unconfirmed: [phase]

  input:
    set: IIS:{}
    query: QIN
    values: { rgb1: RG1, rgb2: RG2, video: VID, s-video: SVD, dvi: DVI, network: NWP }
    aliases: { computer1: rgb1, computer2: rgb2 }
    # Standby takes it only if the menu item IN STANDBY MODE is on, which cannot be asked. Waiting is always safe.
    refused: [security, standby]
    query-refused: [standby]
    limit: the REMOTE terminal may be in control of the input
    settle: 5s
    disturbs: [freeze, picture-mode, contrast, brightness, color, tint, sharpness, color-temperature, noise-reduction,
               tv-system, white-balance-red, white-balance-green, white-balance-blue, position-h, position-v]
    unconfirmed: [query, query-refused, disturbs]

  shutter:
    set: OSH:{}
    query: QSH
    values: { open: "0", closed: "1" }
    refused: [security, standby]
    query-refused: [standby]
    settle: 2s
    unconfirmed: [query, query-refused]

  freeze:
    set: OFZ:{}
    query: QFZ
    values: { off: "0", on: "1" }
    refused: &picture [security, standby, no-signal, shutter]
    query-refused: [standby]
    unconfirmed: [query, query-refused]

  picture-mode:
    set: VPM:{}
    query: QPM
    values: { dynamic: DYN, standard: STD, blackboard: BBD, natural: NAT, cinema: CIN }
    refused: *picture
    query-refused: &picture-query [standby, no-signal]
    limit: natural is for still signals only, and cinema for moving ones
    disturbs: [contrast, brightness, color, tint, sharpness, color-temperature, noise-reduction,
               white-balance-red, white-balance-green, white-balance-blue]
    unconfirmed: [query, query-refused, disturbs]

  contrast: { set: "VCN:{}", query: QVR, range: [-32, 32], digits: 3, refused: *picture, query-refused: *picture-query, unconfirmed: [query, query-refused] }
  brightness: { set: "VBR:{}", query: QVB, range: [-32, 32], digits: 3, refused: *picture, query-refused: *picture-query, unconfirmed: [query, query-refused] }
  sharpness: { set: "VSR:{}", query: QVS, range: [0, 15], digits: 3, refused: *picture, query-refused: *picture-query, unconfirmed: [query, query-refused] }

  color:
    set: VCO:{}
    query: QVC
    range: [-32, 32]
    digits: 3
    refused: *picture
    query-refused: *picture-query
    needs: a moving signal
    unconfirmed: [query, query-refused]

  tint:
    set: VTN:{}
    query: QVT
    range: [-32, 32]
    digits: 3
    refused: *picture
    query-refused: *picture-query
    needs: a moving signal
    unconfirmed: [query, query-refused]

  color-temperature:
    set: OTE:{}
    query: QTE
    values: { low: "0", default: "1", high: "2" }
    refused: *picture
    query-refused: *picture-query
    unconfirmed: [refused, query-refused]

  tv-system:
    set: VSG:{}
    query: QSG
    values: { auto: AUT, ntsc: NTS, ntsc4.43: N44, pal: PAL, pal-m: PAM, pal-n: PAN, secam: SEC }
    refused: [security, standby, shutter]
    query-refused: [standby]
    inputs: &video [video, s-video]
    unconfirmed: [query, query-refused]

  noise-reduction:
    set: VNR:{}
    query: QNR
    values: { off: "0", on: "1" }
    refused: *picture
    query-refused: *picture-query
    inputs: *video
    unconfirmed: [query, query-refused]

  white-balance-red:
    set: VWR:{}
    query: QWR
    range: [-32, 32]
    digits: 3
    refused: *picture
    query-refused: *picture-query
    inputs: &computer [dvi, rgb1, rgb2]
    needs: a still image

  white-balance-green:
    set: VWG:{}
    query: QWG
    range: [-32, 32]
    digits: 3
    refused: *picture
    query-refused: *picture-query
    inputs: *computer
    needs: a still image
    unconfirmed: [refused, query-refused]

  white-balance-blue:
    set: VWB:{}
    query: QWB
    range: [-32, 32]
    digits: 3
    refused: *picture
    query-refused: *picture-query
    inputs: *computer
    needs: a still image
    unconfirmed: [query, refused, query-refused]

  position-h:
    set: VHP:{}
    query: QHP
    range: [-127, 127]
    digits: 4
    refused: *picture
    query-refused: *picture-query
    limit: the limit depends on the signal
    unconfirmed: [refused]

  position-v:
    set: VVP:{}
    query: QVP
    range: [-64, 64]
    digits: 3
    refused: *picture
    query-refused: *picture-query
    limit: the limit depends on the signal
    unconfirmed: [refused, query-refused]

  keystone: { set: "OKS:{}", query: QKS, range: [-32, 32], digits: 3, refused: [security, standby, shutter], unconfirmed: [refused] }

readings:
  lamp-hours: { query: Q$L, unit: h, unknown: "65535", unconfirmed: [query, unknown] }
  # The reply is Celsius, a slash, and Fahrenheit.
  temperature: { query: "QTM:0", reply: "{}/*", unit: °C, poll: regular, unconfirmed: [query] }
  exhaust-temperature: { query: "QTM:1", reply: "{}/*", unit: °C, unconfirmed: [query] }

actions:
  # With no signal it is accepted only if the menu item SIGNAL SEARCH is on, so it is tried.
  auto-setup: { send: OAS, refused: [security, standby, shutter], needs: "a signal, or SIGNAL SEARCH on", disturbs: [input, position-h, position-v], unconfirmed: [disturbs] }
