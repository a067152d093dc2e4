# Source: the Analog Way Di-VentiX DVX8022 manual. It has no standby. Not tried on hardware.
model: analogway-diventix
title: Analog Way Di-VentiX
protocol: analogway
types: 36
baud: 9600
timing: { timeout: 3s }
unconfirmed: [baud, timeout, the LAN port 10500]

settings:
  # Input 0 is black.
  input:
    set: "{}cn"
    set-label: chn
    take: true
    query: CC
    label: CH
    range: [0, 8]
    needs: a signal on the new input
    settle: 30s
    poll: often
    disturbs: [freeze]
    unconfirmed: [disturbs]

  freeze: { set: "{}Z", query: Z, label: FRZ, values: { off: "0", on: "1" } }
  adjusted-input: { set: "{}PC", query: PC, label: PCH, range: [0, 8] }

readings:
  transition-available: { query: ut, label: TKEV, replies: { "0": "no", "1": "yes" } }
  firmware: { query: xU, label: VERU, unconfirmed: [label] }

actions:
  take: { send: 1G, label: TAKE }
