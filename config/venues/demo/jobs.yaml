opening:
  description: Power up and show, half an hour before the doors open
  time: 8:30am
  late: 8h
  steps:
    - recall: show

closing:
  description: Shutters first, then power
  time: 6pm
  when-closed: true
  late: 14h
  steps:
    - recall: blackout
    - recall: closed

calibration:
  description: Weekly check of the stage projectors and the scalers' input timing
  time: 6am
  days: Tuesday
  late: 1h
  select: stage
  batch: 6
  restore: true
  steps:
    - set: { power: on, input: main, shutter: open }
    - wait: 5s                       # a real lamp wants 20m
    - set: { test-pattern: white }
    - wait: 3s
    - set: { test-pattern: off }     # auto-setup measures the input, so the pattern must be off
    - do: auto-setup
    - select: [vscale-*, kiosks]
      set: { power: on }
    - select: [vscale-*, kiosks]
      until: { signal: present }
      timeout: 30s
    - select: [vscale-*, kiosks]
      check: { line-frequency: [47, 50], frame-frequency: [59, 61] }
