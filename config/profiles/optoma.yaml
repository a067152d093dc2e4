# Sources: the RS232 appendices of Optoma's manuals for the ES515, W351, HD50, HD75 and PRO160S. What they leave open
# comes from independent drivers, and is marked. Nothing here has been tried on hardware.
model: optoma
title: Optoma projector
covers: ["Optoma *"]
protocol: text
baud: 9600
port: 23
timing: { gap: 200ms, timeout: 5s, warm-up: 90s, cool-down: 120s }
unconfirmed: [port, the end of replies, timing, the notice INFO24]

# Every command is for projector 00, which any unit obeys. No reply names its command, and F gives no reason.
command-end: <CR>
reply: "OK{}"
ack: P
refusals: { F: not-now }
# Among the other notices is INFO3, signal out of range. Nothing says when that has ended.
ignore: ["INFO{*}"]
# The resets of everything, of the lamp's hours, of the picture and of the menu.
never: ["~{*}112 {*}", "~{*}111 {*}", "~{*}509 {*}", "~{*}546 {*}"]
probe: power

settings:
  power:
    set: "~0000 {}"
    query: "~00124 1"
    values: { on: "1", off: "0" }
    unasked: { INFO0: off, INFO1: warming, INFO2: cooling, INFO24: on }
    takes: 12s
    poll: often
    unconfirmed: [takes]

  # An input is read as another number than it is set with, and not as the same on every model: the W351 has 5 for HDMI.
  input:
    set: "~0012 {}"
    query: "~00121 1"
    values: { hdmi1: "1", hdmi2: "15", rgb1: "5", video: "10", dvi: "2", displayport: "20", hdbaset: "21", sdi: "22" }
    replies: { "7": hdmi1, "8": hdmi2, "2": rgb1, "5": video, "1": dvi, "15": displayport, "16": hdbaset, "18": sdi }
    unknown: "0"
    refused: [standby]
    query-refused: [standby, no-signal]
    settle: 10s
    disturbs: [freeze]
    unconfirmed: [replies, dvi, displayport, hdbaset, sdi, refused, query-refused, settle, disturbs]

  # This mutes the picture and the sound.
  shutter:
    set: "~0002 {}"
    query: "~00355 1"
    values: { open: "0", closed: "1" }
    refused: [standby]
    query-refused: [standby]
    unconfirmed: [query, refused, query-refused]

  freeze:
    set: "~0004 {}"
    values: { off: "0", on: "1" }
    refused: [standby]
    unconfirmed: [refused]

  test-pattern:
    set: "~00195 {}"
    values: { off: "0", grid: "1" }
    refused: [standby]
    unconfirmed: [set, refused]

readings:
  # The manuals call input 0 "none".
  signal:
    query: "~00121 1"
    replies: { "0": absent, "1": present, "2": present, "3": present, "4": present, "5": present, "6": present,
               "7": present, "8": present, "9": present, "10": present, "11": present, "12": present, "13": present,
               "14": present, "15": present, "16": present, "17": present, "18": present, "20": present }
    query-refused: [standby]
    poll: often
    unconfirmed: [replies, query-refused]

  # There is no query for faults. Each notice stands until the projector next starts.
  diagnosis:
    query: "~00124 1"
    text: true
    assume: ok
    unasked:
      INFO1: ok
      INFO4: light source failure (INFO4)
      INFO6: stalled fan (INFO6)
      INFO7: overheating (INFO7)
      INFO8: light source life warning (INFO8)
      INFO9: open cover (INFO9)
    poll: regular
    unconfirmed: [unasked]

  # Some models count normal and eco hours apart.
  lamp-hours: { query: "~00108 1", reply: ["OK{}/{}", "OK{}"], unit: h, unconfirmed: [reply] }
  temperature:
    query: "~00150 18"
    unit: °C
    unknown: "0"
    query-refused: [standby]
    poll: regular
    unconfirmed: [query, unknown, query-refused]
  # Older units give only a digit for their class.
  product: { query: "~00151 1", text: true }
  firmware: { query: "~00122 1", text: true }
  serial-number: { query: "~00353 1", text: true, unconfirmed: [query] }
