# Three replicas behind HAProxy on https://localhost:8443. It needs two files in deploy/secrets/:
# "token", and "skewd.pem" with the certificate chain and the key. See docs/operations.md.
x-hardened: &hardened
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped
  logging:
    driver: local # rotates, unlike the default

services:
  skewd:
    <<: *hardened
    image: skewd:1.2.0
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    environment:
      SKEWD_TOKEN_FILE: /run/secrets/token
      SKEWD_DRAIN_SECONDS: "3" # HAProxy needs two checks to see a replica leave
    secrets: [token]
    volumes: ["${PDF_SETS:-./pdfsets}:/pdfsets:ro"] # LHAPDF sets, one folder for each
    stop_grace_period: 90s
    deploy:
      replicas: 3
      resources:
        limits: # skewd sizes itself to these
          cpus: "2"
          memory: 2560M

  balancer:
    <<: *hardened
    image: docker.io/library/haproxy:2.6
    depends_on: [skewd]
    environment:
      BALANCER_CERTIFICATE: /run/secrets/certificate
      REPLICAS_NAME: skewd
    secrets: [certificate]
    volumes: ["./haproxy.cfg:/usr/local/etc/haproxy/haproxy.cfg:ro"]
    ports: ["8443:8443"]

secrets:
  token:
    file: ./secrets/token
  certificate:
    file: ./secrets/skewd.pem
