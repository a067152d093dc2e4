# Source: the Analog Way V-Scale manual (VSL121, VSL241, VSL300; also sold as Black Box AC211A-R2 and AC216A-R2).
# Its page on switching and picture was not found. Those commands are its siblings', marked unconfirmed, and each is
# written only after the unit has answered its read with the expected label. Not tried on hardware.
model: analogway-vscale
title: Analog Way V-Scale
protocol: analogway
types: 32 33 40
baud: 9600
timing: { timeout: 3s, warm-up: 90s, cool-down: 90s }
unconfirmed: [baud, timeout, warm-up, cool-down, the LAN port 10500]

settings:
  power: { set: "{}sS", query: sS, label: STBY, values: { on: "0", off: "1" }, poll: often }

  # The Di-VentiX dialect: preselect with cn, wait for ut, take with G, read back with CC.
  input:
    set: "{}cn"
    set-label: chn
    take: true
    query: CC
    label: CH
    range: [1, 8]
    refused: [standby]
    needs: a signal on the new input
    settle: 30s
    disturbs: [freeze, brightness, contrast, color, tint, position-h, position-v, size-h, size-v]
    unconfirmed: [set, set-label, query, label, range, refused, disturbs]

  freeze: { set: "{}Z", query: Z, label: FRZ, values: { off: "0", on: "1" }, refused: &picture [standby, no-signal], unconfirmed: [set, query, label, values, refused] }
  adjusted-input: { set: "{}PC", query: PC, label: PCH, range: [0, 8], disturbs: [brightness, contrast, color, tint, position-h, position-v, size-h, size-v], unconfirmed: [set, query, label, range] }
  output-format: { set: "{}F", query: F, label: OFMT, range: [0, 12], unconfirmed: [set, query, label, range] }
  brightness: { set: "{}B", query: B, label: BRG, range: [0, 255], refused: *picture, unconfirmed: &guessed [set, query, label, range, refused] }
  contrast: { set: "{}D", query: D, label: CON, range: [0, 255], refused: *picture, unconfirmed: *guessed }
  color: { set: "{}O", query: O, label: COL, range: [0, 255], refused: *picture, unconfirmed: *guessed }
  tint: { set: "{}T", query: T, label: HUE, range: [0, 255], refused: *picture, unconfirmed: *guessed }
  position-h: { set: "{}H", query: H, label: HP, range: [0, 255], refused: *picture, unconfirmed: *guessed }
  position-v: { set: "{}V", query: V, label: VP, range: [0, 255], refused: *picture, unconfirmed: *guessed }
  size-h: { set: "{}W", query: W, label: HW, range: [0, 255], refused: *picture, unconfirmed: *guessed }
  size-v: { set: "{}S", query: S, label: VS, range: [0, 255], refused: *picture, unconfirmed: *guessed }

  lock: { set: "{}yl", query: yl, label: LOCK, values: { off: "0", on: "1" } }
  # The manual's maximum column says 1, against its own notes.
  standby-delay: { set: "{}sT", query: sT, label: STBT, range: [0, 255], unit: min }
  black-delay: { set: "{}oT", query: oT, label: OST, values: { short: "0", medium: "1", long: "2" } }
  pull-down: { set: "{}QE", query: QE, label: EPD, values: { off: "0", auto: "1" } }
  audio-mode: { set: "{}RO", query: RO, label: AMOD, values: { follow: "0", breakaway: "1" } }
  audio-input: { set: "{}RC", query: RC, label: ACH, range: [1, 5] }

readings:
  signal: { query: IP, label: IPS, replies: { "0": absent, "1": present }, poll: often }
  out-of-range: { query: IO, label: IOO, replies: &yes-no { "0": "no", "1": "yes" }, poll: often }
  line-frequency: { query: U IL, label: UNIT ILD, unit: kHz, poll: regular }
  frame-frequency: { query: U IL ID, label: UNIT ILD IFD, multiply: 1000, unit: Hz, poll: regular }
  measure-unit: { query: U, label: UNIT, unit: kHz }
  line-duration: { query: IL, label: ILD, unknown: "0" }
  lines-per-frame: { query: ID, label: IFD, unknown: "0" }
  # These four have no code for "no signal", so they are not asked without one.
  sync-polarity-h: { query: IH, label: IHP, query-refused: [no-signal], replies: &polarity { "0": negative, "1": positive } }
  sync-polarity-v: { query: IV, label: IVP, query-refused: [no-signal], replies: *polarity }
  sync-type: { query: IK, label: IST, query-refused: [no-signal], replies: { "0": h-and-v, "1": composite-ttl, "2": sync-on-green, "3": composite-analog } }
  scan: { query: II, label: IIN, query-refused: [no-signal], replies: { "0": progressive, "1": interlaced } }
  input-standard:
    query: IF
    label: IFA
    poll: regular
    replies: &standards { "0": no-signal, "1": not-compatible, "2": ntsc, "3": pal, "4": secam, "5": mono-50, "6": mono-60,
                          "7": yuv-50, "8": yuv-60, "9": rgb-50, "10": rgb-60, "11": computer }
  reference-standard: { query: XF, label: REFF, replies: *standards }
  reference-frequency: { query: XT, label: REFT, divide: 100, unknown: "0", unit: Hz }
  reference: { query: XA, label: REFA, replies: { "0": internal, "1": follows-input } }
  transition-available: { query: ut, label: TKEV, replies: *yes-no }
  firmware: { query: xU, label: VERU }

actions:
  take: { send: 1G, label: TAKE, unconfirmed: [send, label] }
  store: { send: 1yS, label: STO }
