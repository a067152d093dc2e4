# Sources: BenQ's RS232 guides for the L710 series, the MX613ST and the SP920. What they leave open comes from
# independent drivers and from owners' captures, and is marked. Nothing here has been tried on hardware.
model: benq
title: BenQ projector
covers: ["BenQ *"]
protocol: text
baud: 115200
port: 8000
timing: { timeout: 5s, warm-up: 100s, cool-down: 120s }
unconfirmed: [port, prompt, echo, the shape of replies, timing]

command-start: <CR>
command-end: <CR>
# What follows the # varies by model, and may be nothing.
reply-end: "#"
prompt: ">"
echo: true
# A projector that is cooling has been seen to send *POW=Block item#.
refusals:
  "{*}Block item#": not-now
  "{*}Unsupported item#": unsupported
  "{*}Illegal format#": bad-value
never: ["*rst{*}"]
probe: power

# Replies begin with {*}, because some models leave out the star in standby.
settings:
  power:
    set: "*pow={}#"
    query: "*pow=?#"
    reply: "{*}POW={}#"
    values: { on: "on", off: "off" }
    poll: often

  input:
    set: "*sour={}#"
    query: "*sour=?#"
    reply: "{*}SOUR={}#"
    values: { hdmi1: hdmi, hdmi2: hdmi2, rgb1: RGB, dvi: dvid, displayport: dp, hdbaset: hdbaset, sdi: sdi, video: vid }
    refused: [standby]
    query-refused: [standby]
    settle: 10s
    limit: the model may not have this input
    disturbs: [freeze]
    unconfirmed: [refused, query-refused, settle, disturbs]

  # BenQ's "mute" is the sound.
  shutter:
    set: "*blank={}#"
    query: "*blank=?#"
    reply: "{*}BLANK={}#"
    values: { open: "off", closed: "on" }
    refused: [standby]
    query-refused: [standby]
    unconfirmed: [set, query, refused, query-refused]

  freeze:
    set: "*freeze={}#"
    query: "*freeze=?#"
    reply: "{*}FREEZE={}#"
    values: { off: "off", on: "on" }
    refused: [standby]
    query-refused: [standby]
    unconfirmed: [set, query, refused, query-refused]

readings:
  lamp-hours: { query: "*ltim=?#", reply: "{*}LTIM={}#", unit: h }
  lamp-2-hours: { query: "*ltim2=?#", reply: "{*}LTIM2={}#", unit: h }

  # The W700 sends its name alone. In standby the W1070 refuses, and the W2000 calls itself W1110.
  product:
    query: "*modelname=?#"
    reply: ["{*}MODELNAME={}#", "{}"]
    text: true
    query-refused: [standby]
    unconfirmed: [query, query-refused]

  # There is no query for the serial number, and the MAC address tells one unit from another as well.
  serial-number: { query: "*macaddr=?#", reply: "{*}MACADDR={}#", text: true, unconfirmed: [query] }
