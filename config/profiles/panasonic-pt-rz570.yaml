# Source: the vendor's PT-RZ570 / PT-RZ575 command list. What it lacks is the PT-RQ35K's, is marked `unconfirmed`, and
# stays for the venue files that name it. Not tried on hardware.
model: panasonic-pt-rz570
extends: panasonic-pt-rq35k
title: Panasonic PT-RZ570

settings:
  input:
    values: { rgb1: RG1, rgb2: RG2, video: VID, dvi: DVI, hdmi1: HD1, hdmi2: HD2, digital-link: DL1 }
    aliases: { computer1: rgb1, computer2: rgb2 }
    limit: the REMOTE terminal may be in control of the input
    unconfirmed: [refused, query-refused, disturbs]
  test-pattern:
    values: { off: "00", white: "01", black: "02", window: "05", inverse-window: "06", crosshatch: "07",
              color-bars: "08", red: "22", green: "23", blue: "24", cyan: "28", magenta: "29", yellow: "30",
              focus: "78", color-bars-side: "51", aspect-frame: "59", focus-red: "70", focus-green: "71",
              focus-blue: "72", focus-cyan: "73", focus-magenta: "74", focus-yellow: "75", convergence: "11" }
    limit: the vendor lists no crosshatch, focus or plain colour other than white and black for this model
    unconfirmed: [crosshatch, red, green, blue, cyan, magenta, yellow, focus, refused, query-refused]
  picture-mode:
    values: { dynamic: DYN, natural: NAT, standard: STD, cinema: CIN, graphic: GRA, dicom: DIC, rec709: "709" }
  # The list has no lens memory and no lens position.
  lens-memory: { needs: a motorised lens, unconfirmed: [set, range, refused] }
  lens-shift-h: { needs: a motorised lens, unconfirmed: [set, query, range, refused, query-refused] }
  lens-shift-v: { needs: a motorised lens, unconfirmed: [set, query, range, refused, query-refused] }
  lens-focus: { needs: a motorised lens, unconfirmed: [set, query, range, refused, query-refused] }

readings:
  diagnosis: { unconfirmed: [query, reply] }

actions:
  # The list has home, shift and focus for only one of its two models, and zoom for neither.
  lens-home: &lens { needs: a motorised lens, unconfirmed: [send, refused] }
  lens-shift-h-increment: *lens
  lens-shift-h-decrement: *lens
  lens-shift-v-increment: *lens
  lens-shift-v-decrement: *lens
  lens-focus-increment: *lens
  lens-focus-decrement: *lens
  lens-zoom-increment: *lens
  lens-zoom-decrement: *lens
