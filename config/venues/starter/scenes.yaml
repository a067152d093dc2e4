show:
  description: Everything on and showing
  targets:
    - select: projectors
      set: { power: on, input: main, shutter: open }   # 'main' is the column input.main of devices.csv
    - select: left-1                                   # later targets win
      set: { keystone: -12 }

blackout:
  description: Close every shutter
  targets:
    - select: projectors
      set: { shutter: closed }

closed:
  description: Everything off
  targets:
    - select: all
      set: { power: off }
