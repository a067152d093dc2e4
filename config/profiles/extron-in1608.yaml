# Sources: Extron's user guides for the IN1606, IN1608 and IN1608 xi. Nothing here has been tried on hardware.
# The same commands mean other things on other Extron models, so do not add their part numbers without their manual.
model: extron-in1608
title: Extron IN1606 and IN1608
covers: ["IN1606*", "Extron IN1606*"]
protocol: extron
# 60-1081 is the IN1606, from a published banner.
part-numbers: 60-1238 60-1081
baud: 9600
timing: { timeout: 5s }
unconfirmed: [timeout, the LAN port 23, the IN1606's part number]

settings:
  # Power save, spelt as Extron's control module for the DSC 12G-HD has it. It is not read back.
  power: { set: "<ESC>{}PSAV", reply: "Psav{}", values: { on: "0", off: "1" }, unconfirmed: [set, reply] }

  # The number on the front panel. Picture and sound switch together.
  input:
    set: "{}!"
    query: "!"
    reply: "In{} All|In{} RGB"
    range: [1, 8]
    limit: the IN1606 has six inputs
    settle: 3s
    disturbs: [freeze, brightness, contrast]
    poll: often
    unconfirmed: [disturbs]

  # The video mute. 2 is black without sync, which would make a projector search for a signal, so it is never sent.
  shutter:
    set: "{}B"
    query: B
    reply: "Vmt{}"
    values: { open: "0", closed: "1" }
    replies: { "0": open, "1": closed, "2": closed }

  freeze: { set: "{}F", query: F, reply: "Frz{}", values: { off: "0", on: "1" } }

  # 6 puts pink noise on the audio, so it is shown but never sent.
  test-pattern:
    set: "<ESC>{}TEST"
    query: <ESC>TEST
    reply: "Test{}"
    values: { off: "0", crop: "1", alternating-pixels: "2", color-bars: "3", grayscale: "4", blue-mode: "5" }
    replies: { "0": off, "1": crop, "2": alternating-pixels, "3": color-bars, "4": grayscale, "5": blue-mode, "6": pink-noise }

  # Partial leaves input and volume free.
  panel-lock: { set: "{}X", reply: "Exe{}", values: { off: "0", full: "1", partial: "2" } }
  brightness: { set: "<ESC>{}BRIT", reply: "Brit{any}*{}", range: [0, 127] }
  contrast: { set: "<ESC>{}CONT", reply: "Cont{any}*{}", range: [0, 127] }

readings:
  # The video standard of the selected input, which is 0 without a signal.
  signal: { query: I, reply: "Vid{any} Std{} Blk{any}", replies: { "0": absent, "*": present }, poll: often }
  # Measured inside, so the limits for intake air do not hold for it.
  internal-temperature: { query: <ESC>20STAT, reply: "20Stat{}", unit: °C, poll: regular }
  product: { query: N, reply: "Pno{}", text: true }
  firmware: { query: Q, reply: "Ver01*{}", text: true }

actions:
  auto-setup: { send: A, reply: Img0, refused: [no-signal], unconfirmed: [refused] }
  auto-fill: { send: 1*A, reply: Img1, refused: [no-signal], unconfirmed: [refused] }
  auto-keep-aspect: { send: 2*A, reply: Img2, refused: [no-signal], unconfirmed: [refused] }
