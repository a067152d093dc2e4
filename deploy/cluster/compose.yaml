# Three nodes and their database on one machine, to try a cluster out. docs/cluster.md has the steps.
name: fleetcontrol

x-node: &node
  image: fleetcontrol
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on: [postgres]
  environment:
    FLEETCTL_POSTGRES: Host=postgres;Database=fleet;Username=fleet
    PGPASSWORD: ${POSTGRES_PASSWORD:?Choose a password for the database}
  entrypoint: [fleetctl, serve, --venue=/venue, --data=/data, "--urls=http://0.0.0.0:5080",
               --cluster-certificate=/cluster/cluster.pem, "--cluster-seeds=node-1:2552,node-2:2552,node-3:2552"]
  # They share a data folder, and so their tokens. Each node's log and startup profile have its name in theirs.
  volumes: &volumes ["${VENUE:?Give the full path of the venue folder}:/venue", "data:/data", "cluster:/cluster"]

services:
  node-1: { <<: *node, hostname: node-1, command: ["--cluster-listen=node-1:2552"], ports: ["5081:5080"] }
  node-2: { <<: *node, hostname: node-2, command: ["--cluster-listen=node-2:2552"], ports: ["5082:5080"] }
  node-3: { <<: *node, hostname: node-3, command: ["--cluster-listen=node-3:2552"], ports: ["5083:5080"] }

  fleetctl:
    image: fleetcontrol
    profiles: [tools]
    volumes: *volumes

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment: { POSTGRES_USER: fleet, POSTGRES_DB: fleet, POSTGRES_PASSWORD: "${POSTGRES_PASSWORD}" }
    volumes: ["postgres:/var/lib/postgresql/data"]

volumes:
  data:
  cluster:
  postgres:
