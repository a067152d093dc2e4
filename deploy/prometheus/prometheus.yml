global:
  scrape_interval: 30s

rule_files:
  - fleet.rules.yml

scrape_configs:
  - job_name: fleetctl
    static_configs:
      - targets: ["127.0.0.1:5080"]
    # Beyond loopback it needs a viewer's token:
    # authorization: { credentials_file: /etc/prometheus/fleetctl.token }
