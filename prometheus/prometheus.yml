global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - rules.yml

scrape_configs:
  # The rules and the pipeline dashboard select on this job's name.
  - job_name: tstar
    authorization:
      credentials_file: /run/tstar/read-token
    static_configs:
      - targets: ["monitor:8080"]
