show:
  description: Doors open, everything showing
  targets:
    - select: projectors
      set: { power: on, input: main, shutter: open }
    - select: gallery
      set: { white-balance-red: -3 }
    - select: dome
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
