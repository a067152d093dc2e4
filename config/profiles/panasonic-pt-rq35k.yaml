# Source: the vendor's PT-RQ35K command list. It has no acceptability table, so every row is the PT-RZ670's or is
# inferred. `unconfirmed` lists such keys. Nothing here has been tried on hardware.
# The list also covers the PT-RZ34K. It ticks dvi, sdi1, slot 2 and the 3D patterns for only one of the two models,
# and its text copy does not show which.
model: panasonic-pt-rq35k
title: Panasonic PT-RQ35K
protocol: panasonic
frame: addressed
ntcontrol: true
# The gap holds on serial lines only. For up to 60 s after power-on a reply may be late or missing.
timing: { gap: 500ms, timeout: 10s, warm-up: 90s, cool-down: 90s }
light-life: 20000
unconfirmed: [cool-down, light-life, the SHA-256 login]

settings:
  power:
    set: "{}"
    query: QPW
    values: { on: PON, off: POF }
    replies: { "001": on, "000": off }
    phase: Q$S
    refused: [remote]
    poll: often
    unconfirmed: [refused]

  input:
    set: IIS:{}
    query: QIN
    # The list lacks hdmi2 and sdi2. They stay for the venue files that name them.
    values: { hdmi1: HD1, hdmi2: HD2, dvi: DVI, sdi1: SD1, sdi2: SD2, digital-link: DL1, slot1-sdi1: "AU1,SD1",
              slot1-sdi2: "AU1,SD2", slot1-sdi3: "AU1,SD3", slot1-sdi4: "AU1,SD4", slot1-hdmi1: "AU1,HD1",
              slot1-hdmi2: "AU1,HD2", slot1-dvi1: "AU1,DV1", slot1-dvi2: "AU1,DV2", slot1-dp1: "AU1,DP1",
              slot1-dp2: "AU1,DP2", slot1-optical1: "AU1,OP1", slot1-optical2: "AU1,OP2", slot2-sdi1: "AU2,SD1",
              slot2-sdi2: "AU2,SD2", slot2-sdi3: "AU2,SD3", slot2-sdi4: "AU2,SD4", slot2-hdmi3: "AU2,HD3",
              slot2-hdmi4: "AU2,HD4", slot2-dvi3: "AU2,DV3", slot2-dvi4: "AU2,DV4", slot2-dp3: "AU2,DP3",
              slot2-dp4: "AU2,DP4", slot2-optical1: "AU2,OP1", slot2-optical2: "AU2,OP2" }
    limit: a slot input needs its board, and the vendor lists no hdmi2 or sdi2 outside the slots
    refused: [security, remote]
    query-refused: [standby]
    settle: 5s
    disturbs: [freeze, picture-mode, contrast, brightness, color, tint, sharpness]
    unconfirmed: [hdmi2, sdi2, refused, query-refused, disturbs]

  shutter:
    set: OSH:{}
    query: QSH
    values: { open: "0", closed: "1" }
    refused: [remote]
    query-refused: [standby]
    # The shutter can be set to fade.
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
    # The list lacks the six plain colours. They stay for the venue files that name them. Its 3D patterns are left out.
    values: { off: "00", white: "01", black: "02", window: "05", inverse-window: "06", crosshatch: "07",
              color-bars: "08", red: "22", green: "23", blue: "24", cyan: "28", magenta: "29", yellow: "30",
              focus: "78", color-bars-side: "51", aspect-frame: "59", focus-red: "70", focus-green: "71",
              focus-blue: "72", focus-cyan: "73", focus-magenta: "74", focus-yellow: "75", focus-level-0: "32",
              focus-level-50: "33", focus-level-100: "34", circle: "87" }
    limit: the vendor lists no plain red, green, blue, cyan, magenta or yellow for this model
    refused: [security, standby]
    query-refused: [standby]
    settle: 5s
    unconfirmed: [red, green, blue, cyan, magenta, yellow, refused, query-refused]

  picture-mode:
    set: VPM:{}
    query: QPM
    values: { dynamic: DYN, natural: NAT, standard: STD, cinema: CIN, graphic: GRA, dicom: DIC, user: USR }
    refused: [security, standby]
    query-refused: [standby]
    disturbs: [contrast, brightness, color, tint, sharpness]
    unconfirmed: [refused, query-refused, disturbs]

  # The list gives the codes 001 to 063. That the menu shows them as -31 to 31 is the PT-D4000's.
  contrast: { set: "VCN:{}", query: QVR, range: [-31, 31], offset: 32, digits: 3, refused: &picture [security, standby, no-signal], query-refused: [standby], unconfirmed: [offset, refused, query-refused] }
  brightness: { set: "VBR:{}", query: QVB, range: [-31, 31], offset: 32, digits: 3, refused: *picture, query-refused: [standby], unconfirmed: [offset, refused, query-refused] }
  color: { set: "VCO:{}", query: QVC, range: [-31, 31], offset: 32, digits: 3, refused: *picture, query-refused: [standby], unconfirmed: [offset, refused, query-refused] }
  tint: { set: "VTN:{}", query: QVT, range: [-31, 31], offset: 32, digits: 3, refused: *picture, query-refused: [standby], unconfirmed: [offset, refused, query-refused] }
  sharpness: { set: "VSR:{}", query: QVS, range: [0, 15], digits: 3, refused: *picture, query-refused: [standby], unconfirmed: [refused, query-refused] }

  # No query tells the loaded slot, so it is applied by acknowledgement.
  lens-memory:
    set: VXX:LNMI1={}
    range: [1, 10]
    offset: -1
    digits: 6
    plus: true
    refused: [security, standby]
    limit: the slot may be empty
    disturbs: [lens-shift-h, lens-shift-v, lens-focus]
    unconfirmed: [refused]

  lens-shift-h:
    set: VXX:LNSI7={}
    query: QVX:LNSI7
    reply: LNSI7={}
    range: [-2480, 2480]
    digits: 6
    plus: true
    refused: [security, standby]
    query-refused: [standby]
    settle: 30s
    limit: the limit depends on the lens
    unconfirmed: [refused, query-refused]

  lens-shift-v:
    set: VXX:LNSI8={}
    query: QVX:LNSI8
    reply: LNSI8={}
    range: [-3200, 3200]
    digits: 6
    plus: true
    refused: [security, standby]
    query-refused: [standby]
    settle: 30s
    limit: the limit depends on the lens
    unconfirmed: [refused, query-refused]

  lens-focus:
    set: VXX:LNSI9={}
    query: QVX:LNSI9
    reply: LNSI9={}
    range: [0, 2560]
    digits: 6
    plus: true
    refused: [security, standby]
    query-refused: [standby]
    settle: 30s
    limit: the limit depends on the lens
    unconfirmed: [refused, query-refused]

readings:
  signal:
    query: QVX:NSGS1
    reply: NSGS1={}
    replies: { NO SIGNAL: absent, "*": present }
    query-refused: [standby]
    poll: often
    unconfirmed: [replies]
  # The hours of the laser, under the name that every model uses.
  lamp-hours: { query: "QVX:LRTS3=00", reply: "LRTS3=00:{}", unit: h }
  unit-hours: { query: "QVX:RTMS1", reply: "RTMS1={}", unit: h }
  temperature: { query: "QTM:0", reply: "{}/*", unit: °C, poll: regular }
  exhaust-temperature: { query: "QTM:1", reply: "{}/*", unit: °C, poll: regular }
  # The list does not say what the codes look like or mean. The driver puts them into words, and keeps each code.
  diagnosis: { query: "QVX:ERRS2", reply: "ERRS2={}", text: true, poll: regular, unconfirmed: [reply] }
  product: { query: QID, text: true }
  serial-number: { query: QSN, text: true }
  firmware: { query: "QVX:SVRS0", reply: "SVRS0={}", text: true }

actions:
  auto-setup: { send: OAS, refused: [security, standby, no-signal], needs: "a computer signal, with the shutter open and no test pattern", unconfirmed: [refused] }
  lens-home: { send: "VXX:LNSI1=+00001", refused: &lens [security, standby], unconfirmed: [refused] }
  lens-shift-h-increment: { send: "VXX:LNSI2=+00000", refused: *lens, unconfirmed: [refused] }
  lens-shift-h-decrement: { send: "VXX:LNSI2=+00001", refused: *lens, unconfirmed: [refused] }
  lens-shift-v-increment: { send: "VXX:LNSI3=+00000", refused: *lens, unconfirmed: [refused] }
  lens-shift-v-decrement: { send: "VXX:LNSI3=+00001", refused: *lens, unconfirmed: [refused] }
  lens-focus-increment: { send: "VXX:LNSI4=+00000", refused: *lens, unconfirmed: [refused] }
  lens-focus-decrement: { send: "VXX:LNSI4=+00001", refused: *lens, unconfirmed: [refused] }
  lens-zoom-increment: { send: "VXX:LNSI5=+00000", refused: *lens, unconfirmed: [refused] }
  lens-zoom-decrement: { send: "VXX:LNSI5=+00001", refused: *lens, unconfirmed: [refused] }
