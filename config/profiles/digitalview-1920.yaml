# Source: the serial command table of Digital View's 1920 series. Numbers are the table's own, in decimal: it does not
# say what the menu shows for them. Nothing here has been tried on hardware.
model: digitalview-1920
title: Digital View 1920 series scaler board
protocol: digitalview
baud: 2400
timing: { timeout: 2s, warm-up: 90s, cool-down: 90s }
unconfirmed: [timeout, warm-up, cool-down, the exact board]

settings:
  power: { set: "C8 {}", query: "C8 ?", digits: 1, values: { on: "1", off: "0" }, poll: often }

  input:
    set: 98 {}
    query: 98 ?
    digits: 2
    values: { rgb1: A1, video: B1, video2: B2, s-video: C1, s-video2: C2, component1: D1, component2: D2, sdi1: E1, sdi2: E2, dvi: F1, hd-component: G1 }
    settle: 5s
    disturbs: [freeze, brightness, contrast, color, tint, pan-v]
    unconfirmed: [disturbs]

  # The backlight switch is the nearest thing to black.
  shutter: { set: "E1 {}", query: "E1 ?", digits: 1, values: { open: "1", closed: "0" } }
  backlight: { set: "E0 {}", query: "E0 ?", digits: 2, range: [0, 191], limit: the maximum depends on the backlight's drive and PWM rate }
  # The table lists no query.
  freeze: { set: "C6 {}", digits: 1, values: { off: "0", on: "1" } }
  brightness: { set: "81 {}", query: "81 ?", digits: 2, range: [78, 178] }
  contrast: { set: "82 A{}", query: "82 A?", digits: 2, range: [28, 228] }
  color: { set: "83 {}", query: "83 ?", digits: 2, range: [1, 255], limit: it is for video inputs only }
  tint: { set: "84 {}", query: "84 ?", digits: 2, range: [83, 159], limit: it is for NTSC signals only }

  # F88 to 078. That this is two's complement is inferred from its symmetry.
  pan-v:
    set: B2 {}
    query: B2 ?
    digits: 3
    range: [-120, 120]
    limit: the limit depends on the picture's size and the input's resolution
    unconfirmed: [range]

  # The three levels belong to the selected colour temperature.
  color-temperature:
    set: B3 {}
    query: B3 ?
    digits: 1
    values: { "9300": "0", "8000": "1", "6500": "2", "5000": "3", user: "4" }
    disturbs: [red-level, green-level, blue-level]

  red-level: { set: "B4 {}", query: "B4 ?", digits: 2, range: [156, 255] }
  green-level: { set: "B5 {}", query: "B5 ?", digits: 2, range: [156, 255] }
  blue-level: { set: "B6 {}", query: "B6 ?", digits: 2, range: [156, 255] }
  source-display: { set: "BC {}", query: "BC ?", digits: 1, values: { off: "0", on: "1" } }

readings:
  # Present is any input's code: a letter and a number.
  signal: { query: C9, digits: 4, part: signal, replies: { "00": absent, "*": present }, poll: often }
  # The table does not say what these give without a signal. Zero is no measurement.
  input-width: { query: B7, digits: 3, unknown: "000", poll: regular }
  input-height: { query: B8, digits: 3, unknown: "000", poll: regular }
  line-frequency: { query: B9, digits: 3, unknown: "000", divide: 10, unit: kHz, poll: regular }
  frame-frequency: { query: BA, digits: 3, part: rate, unknown: "000", unit: Hz, poll: regular, unconfirmed: [unit] }
  scan: { query: BA, digits: 3, part: scan, unknown: "000", text: true }
  osd: { query: BB, digits: 1, replies: { "0": off, "1": on } }

actions:
  auto-setup: { send: C3, takes: 15s, needs: an analogue RGB signal, unconfirmed: [takes] }
  osd-off: { send: BD }
  color-temperature-reset: { send: B3 r, answer-digits: 1 }
  pan-v-increment: { send: "B2 +", answer-digits: 3 }
  pan-v-decrement: { send: "B2 -", answer-digits: 3 }
  pan-v-reset: { send: "B2 r", answer-digits: 3 }
  red-level-increment: { send: "B4 +", answer-digits: 2 }
  red-level-decrement: { send: "B4 -", answer-digits: 2 }
  red-level-reset: { send: "B4 r", answer-digits: 2 }
  green-level-increment: { send: "B5 +", answer-digits: 2 }
  green-level-decrement: { send: "B5 -", answer-digits: 2 }
  green-level-reset: { send: "B5 r", answer-digits: 2 }
  blue-level-increment: { send: "B6 +", answer-digits: 2 }
  blue-level-decrement: { send: "B6 -", answer-digits: 2 }
  blue-level-reset: { send: "B6 r", answer-digits: 2 }
