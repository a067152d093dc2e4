# The venue of `fleetctl demo`, which writes the device list itself.
name: Demo Science Centre
timezone: Europe/Berlin
closed:
  - Monday
  - { day: Dec 24..Dec 26, name: Christmas }
  - { day: Jan 1, name: New Year }
circuits:
  dome: { batch: 12, every: 1s }
