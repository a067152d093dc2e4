model: pjlink
extends: pjlink
timing: { warm-up: 15s, cool-down: 18s }
