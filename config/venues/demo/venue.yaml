# The venue of `fleetctl demo`, which writes the device list itself.
name: Demo Science Centre
timezone: Europe/Berlin
