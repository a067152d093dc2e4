# Source: the Analog Way Octo-Plus, Octo-Fade and Octo-Quattro manuals. Only the Octo-Quattro's type number is known:
# for another, extend this profile with the number that `fleetctl probe` shows. Not tried on hardware.
model: analogway-octo
title: Analog Way Octo
protocol: analogway
types: 26
baud: 9600
timing: { timeout: 3s, warm-up: 90s, cool-down: 90s }
unconfirmed: [baud, timeout, warm-up, cool-down, the LAN port 10500]

settings:
  power: { set: "{}ws", query: ws, label: STDB, values: { on: "0", off: "1" }, poll: often, unconfirmed: [values] }

  # Selecting switches at once: there is no take.
  input:
    set: "{}c"
    set-label: ch
    query: C
    label: CH
    range: [1, 8]
    refused: [standby]
    limit: the Octo-Quattro has four inputs, and an input with no signal may be refused
    settle: 30s
    disturbs: [freeze, brightness, contrast, color, tint, position-h, position-v, size-h, size-v, sharpness, aspect, overscan]
    unconfirmed: [refused, disturbs]

  shutter: { set: "{}o", query: o, label: OBLK, values: { open: "0", closed: "1" } }
  freeze: { set: "{}Z", query: Z, label: FRZ, values: { off: "0", on: "1" } }
  transition: { set: "{}tE", query: tE, label: EFFO, values: { cut: "0", fade: "1" } }
  fade-time: { set: "{}tD", query: tD, label: FDUR, range: [0, 255], unit: tenths of a second }
  adjusted-input: { set: "{}PC", query: PC, label: PCH, range: [0, 8], disturbs: [brightness, contrast, color, tint, position-h, position-v, size-h, size-v, sharpness, aspect, overscan] }
  output-format: { set: "{}F", query: F, label: OFMT, range: [0, 12] }
  brightness: { set: "{}B", query: B, label: BRG, range: [0, 255], limit: &signal it is refused while the input has no signal }
  contrast: { set: "{}D", query: D, label: CON, range: [0, 255], limit: *signal }
  color: { set: "{}O", query: O, label: COL, range: [0, 255], limit: *signal }
  tint: { set: "{}T", query: T, label: HUE, range: [0, 255], limit: *signal }
  position-h: { set: "{}H", query: H, label: HP, range: [0, 255], limit: *signal }
  position-v: { set: "{}V", query: V, label: VP, range: [0, 255], limit: *signal }
  size-h: { set: "{}W", query: W, label: HW, range: [0, 255], limit: *signal }
  size-v: { set: "{}S", query: S, label: VS, range: [0, 255], limit: *signal }
  sharpness: { set: "{}QP", query: QP, label: PROC, range: [0, 7], limit: *signal }
  aspect: { set: "{}QA", query: QA, label: ASP, values: { "4:3": "0", letterbox: "1", anamorphic: "2" }, limit: *signal }
  overscan: { set: "{}QO", query: QO, label: OVR, values: { off: "0", on: "1" }, limit: *signal }

actions:
  auto-setup: { send: 1yC, label: ACAD }
