# The venue of `fleetctl demo`, which writes the device list itself.
name: Demo Science Centre
timezone: Europe/Berlin
closed: [monday, Dec 24..Dec 26, Jan 1]
circuits:
  dome: { batch: 12, every: 1s }
