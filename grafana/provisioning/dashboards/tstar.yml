apiVersion: 1

providers:
  - name: tstar
    folder: tstar
    type: file
    options:
      path: /etc/grafana/dashboards
