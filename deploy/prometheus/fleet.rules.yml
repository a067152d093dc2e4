# FleetControl raises device alerts itself. These rules watch the watchman, and pass its alerts on in sum.
groups:
  - name: fleetcontrol
    rules:
      - alert: FleetControlDown
        expr: up{job="fleetctl"} == 0
        for: 1m
        labels: { severity: critical }
        annotations: { summary: FleetControl does not answer. No job runs and no device is watched. }

      - alert: FleetStorageDown
        expr: fleet_storage_up == 0
        for: 1m
        labels: { severity: critical }
        annotations: { summary: FleetControl cannot store changes. Check its disk or database. }

      - alert: FleetNodeMissing
        expr: fleet_nodes_missing > 0
        for: 5m
        labels: { severity: warning }
        annotations: { summary: A seed of the cluster is not running. One more failure may stop the venue. }

      - alert: FleetNodesDisagree
        expr: fleet_nodes_with_other_venue > 0
        for: 5m
        labels: { severity: warning }
        annotations: { summary: The nodes of the cluster have different venue files. }

      - alert: FleetVenueNotApplied
        expr: fleet_alerts_open{kind="venue"} > 0
        for: 10m
        labels: { severity: warning }
        annotations: { summary: The venue's files have a problem. FleetControl runs on the last good ones. }

      - alert: FleetNoticesStuck
        expr: fleet_notices_waiting > 0
        for: 10m
        labels: { severity: warning }
        annotations: { summary: A webhook or the mail server has not taken FleetControl's alerts for 10 minutes. }

      - alert: FleetFault
        expr: fleet_alerts_open{severity="fault"} > 0
        for: 1m
        labels: { severity: critical }
        annotations: { summary: "{{ $value }} open {{ $labels.kind }} alerts." }

      - alert: FleetLampDue
        expr: fleet_device_lamp_used_seconds / fleet_device_lamp_limit_seconds > 0.9
        labels: { severity: warning }
        annotations: { summary: "The lamp of {{ $labels.device }} is near its limit." }
