model: panasonic-pt-f300
extends: panasonic-pt-f300
timing: { deaf: 1200ms, warm-up: 15s, cool-down: 18s }
