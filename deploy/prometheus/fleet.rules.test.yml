rule_files: [fleet.rules.yml]

tests:
  - interval: 1m
    input_series:
      - { series: 'fleet_alerts_open{kind="offline", severity="fault"}', values: "0 0 3 3 3" }
      - { series: 'fleet_device_lamp_used_seconds{device="dome-1"}', values: "89 89 91 91 91" }
      - { series: 'fleet_device_lamp_limit_seconds{device="dome-1"}', values: "100+0x4" }
    alert_rule_test:
      - { eval_time: 1m, alertname: FleetFault }
      - { eval_time: 1m, alertname: FleetLampDue }
      - eval_time: 4m
        alertname: FleetFault
        exp_alerts:
          - exp_labels: { kind: offline, severity: critical }
            exp_annotations: { summary: 3 open offline alerts. }
      - eval_time: 4m
        alertname: FleetLampDue
        exp_alerts:
          - exp_labels: { device: dome-1, severity: warning }
            exp_annotations: { summary: The lamp of dome-1 is near its limit. }
