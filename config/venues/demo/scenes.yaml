show:
  description: Doors open, everything showing
  targets:
    - select: projectors
      set: { power: on, input: main, shutter: open }
    - select: scalers
      set: { power: on, input: main }
    - select: kiosks
      set: { color-temperature: 6500, red-level: 230 }
    - select: gallery
      set: { white-balance-red: -3 }
    - select: dome
      set: { lens-memory: 1 }
    - select: stage
      set: { keystone: -12 }
    # More lines than this projector's signal has: the projector will say no.
    - select: stage-03
      set: { display-lines: 1080 }

blackout:
  description: Close every shutter
  targets:
    - select: projectors
      set: { shutter: closed }

alignment:
  description: Crosshatch on the dome
  targets:
    - select: dome
      set: { power: on, shutter: open, test-pattern: crosshatch }

closed:
  description: Everything off
  targets:
    - select: all
      set: { power: off }
