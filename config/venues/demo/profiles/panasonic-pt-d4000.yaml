# The demo's projectors start and stop ten times faster than real ones. The gap between commands is the real one.
model: panasonic-pt-d4000
extends: panasonic-pt-d4000
timing: { deaf: 1200ms, warm-up: 15s, cool-down: 18s }
