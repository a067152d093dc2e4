# Source: Epson's ESC/VP21 command guide for business projectors, Rev. W, with the values of the PU series, and the
# ESC/VP21 Command User's Guide for the timings. Nothing here has been tried on hardware.
model: epson
title: Any Epson projector with ESC/VP21
covers: ["Epson *", "EB-*", "PowerLite *"]
protocol: epson
baud: 9600
# A change of input takes 5 s or more. A lamp that needs a third strike takes 100 s, and early models cool for 130 s.
timing: { timeout: 10s, warm-up: 110s, cool-down: 140s }
unconfirmed: [the ESC/VP.net login, the events that it sends unasked]

settings:
  power:
    set: PWR {}
    query: PWR?
    values: { on: "ON", off: "OFF" }
    # 05 is standby after a fault, which the driver also shows in the diagnosis.
    replies: { "00": off, "01": on, "02": warming, "03": cooling, "04": off, "05": off, "09": off }
    poll: often

  input:
    set: SOURCE {}
    query: SOURCE?
    values: { rgb1: "10", hdmi1: "30", usb: "52", network: "53", sdi: "60", hdbaset: "80", a0: A0, bnc: B0 }
    # 11, 14 and 1F are the computer input as RGB, component and automatic.
    replies: { "10": rgb1, "11": rgb1, "14": rgb1, 1F: rgb1, "30": hdmi1, "52": usb, "53": network, "60": sdi,
               "80": hdbaset, A0: a0, B0: bnc }
    # A0 is DVI-D on the PU and Z series and HDMI 2 on others, so it is shown by its code.
    aliases: { computer: rgb1, hdmi: hdmi1, lan: network, dvi: a0, hdmi2: a0 }
    needs: an input that this model has, as its reading 'inputs' lists them
    refused: [standby]
    query-refused: [standby]
    settle: 5s
    disturbs: [freeze, brightness, contrast]
    unconfirmed: [aliases, disturbs]

  # A/V mute, which on large models is the shutter.
  shutter:
    set: MUTE {}
    query: MUTE?
    values: { open: "OFF", closed: "ON" }
    refused: [standby]
    query-refused: [standby]
    settle: 3s

  freeze:
    set: FREEZE {}
    query: FREEZE?
    values: { off: "OFF", on: "ON" }
    refused: [standby]
    query-refused: [standby]

  lens-memory:
    set: POPLP {}
    values: { 1: "01", 2: "02", 3: "03", 4: "04", 5: "05", 6: "06", 7: "07", 8: "08", 9: "09", 10: 0A }
    needs: a motorised lens, and a position stored in that memory
    refused: [standby]

  brightness:
    set: BRIGHT {}
    query: BRIGHT?
    range: [0, 255]
    limit: &steps the menu may have fewer steps, so use a value that the projector reads back
    refused: [standby]
    query-refused: [standby]
  contrast: { set: "CONTRAST {}", query: "CONTRAST?", range: [0, 255], limit: *steps, refused: [standby], query-refused: [standby] }
  keystone-v: { set: "VKEYSTONE {}", query: "VKEYSTONE?", range: [0, 255], limit: *steps, refused: [standby], query-refused: [standby] }
  keystone-h: { set: "HKEYSTONE {}", query: "HKEYSTONE?", range: [0, 255], limit: *steps, refused: [standby], query-refused: [standby] }
  light-mode: { set: "LUMINANCE {}", values: { normal: "00", eco: "01", extended: "04", custom: "05" }, refused: [standby] }
  light-level: { set: "LUMLEVEL {}", range: [0, 255], refused: [standby] }

readings:
  # FF is a signal that cannot be shown.
  signal: { query: "SIGNAL?", replies: { "00": absent, "01": present, FF: absent }, query-refused: [standby], poll: often }
  # It is asked in standby too, as that is where a fault leaves the projector. The driver puts the codes into words.
  diagnosis: { query: "ERR?", text: true, poll: regular, unconfirmed: [query] }
  lamp-hours: { query: "LAMP?", unit: h }
  unit-hours: { query: "ONTIME?", unit: h, query-refused: [standby] }
  inputs: { query: "SOURCELIST?", text: true, query-refused: [standby] }
  serial-number: { query: "SNO?", text: true, query-refused: [standby] }

# No command selects a test pattern or reads one back. There are only the keys of the remote control.
actions:
  pattern-key: { send: KEY 4B, refused: [standby], disturbs: [shutter, freeze], unconfirmed: [disturbs] }
  escape-key: { send: KEY 3D, refused: [standby], disturbs: [shutter, freeze], unconfirmed: [disturbs] }
