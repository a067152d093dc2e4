# Source: the vendor's PT-RZ570 command list, for inputs, picture and signal. The other commands are the
# PT-RQ35K's, and a unit with a manual lens refuses those for the lens. Not tried on hardware.
model: panasonic-pt-rz570
extends: panasonic-pt-rq35k
title: Panasonic PT-RZ570

settings:
  power: { unconfirmed: [set, query, phase, refused] }
  shutter: { unconfirmed: [set, query, refused, query-refused] }
  test-pattern: { unconfirmed: [set, query, values, refused, query-refused] }
  input:
    values: { rgb1: RG1, rgb2: RG2, video: VID, dvi: DVI, hdmi1: HD1, hdmi2: HD2, digital-link: DL1 }
    replies: { RG1: rgb1, RG2: rgb2, VID: video, DVI: dvi, HD1: hdmi1, HD2: hdmi2, DL1: digital-link, "DL1:HD1": digital-link, "DL1:PC1": digital-link }
    unconfirmed: [query, values, refused, query-refused, disturbs]
  contrast: { unconfirmed: [refused, query-refused] }
  brightness: { unconfirmed: [refused, query-refused] }
  color: { unconfirmed: [refused, query-refused] }
  tint: { unconfirmed: [refused, query-refused] }
  sharpness: { unconfirmed: [refused, query-refused] }
  lens-memory: { needs: a motorised lens, unconfirmed: [set, range, refused] }
  lens-shift-h: { needs: a motorised lens, unconfirmed: [set, query, range, refused, query-refused] }
  lens-shift-v: { needs: a motorised lens, unconfirmed: [set, query, range, refused, query-refused] }
  lens-focus: { needs: a motorised lens, unconfirmed: [set, query, range, refused, query-refused] }

readings:
  product: { unconfirmed: [query] }
  serial-number: { unconfirmed: [query] }
  lamp-hours: { unconfirmed: [query, reply] }
  unit-hours: { unconfirmed: [query, reply] }
  diagnosis: { unconfirmed: [query, reply] }
  firmware: { unconfirmed: [query, reply] }

actions:
  lens-home: &lens { needs: a motorised lens, unconfirmed: [send, refused] }
  lens-shift-h-increment: *lens
  lens-shift-h-decrement: *lens
  lens-shift-v-increment: *lens
  lens-shift-v-decrement: *lens
  lens-focus-increment: *lens
  lens-focus-decrement: *lens
  lens-zoom-increment: *lens
  lens-zoom-decrement: *lens
