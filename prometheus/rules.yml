# These watch the monitor. Alerts about vehicles are sent by the monitor itself.
groups:
  - name: tstar
    rules:
      - alert: TstarDown
        expr: up{job="tstar"} == 0 or absent(up{job="tstar"})
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: Prometheus cannot scrape the monitor. Check the process, its address and the read token.

      - alert: TstarNotReady
        expr: tstar_ready == 0
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: The monitor runs but is not ready. GET /ready says why.

      - alert: TstarDanger
        expr: max by (job, kind) (tstar_dangers) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: The deployment has a danger of the kind "{{ $labels.kind }}". The dashboard and tstar doctor say how to mend it.

      - alert: TstarStalled
        expr: tstar_consumer_lag > 0 and rate(tstar_events_total[5m]) == 0
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: Records are waiting and none is being processed. Read the monitor's log.

      - alert: TstarFault
        expr: max by (job) (tstar_faults_open) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: tstar has failed on some assets or classes, which get no new advice. The Data page lists them.

      - alert: TstarAlertsHeld
        expr: max by (job) (tstar_gate_wait_seconds) > 3600
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: History has been arriving for over an hour. Unless a backfill is running, look for a sender with wrong dates.

      - alert: TstarSlow
        expr: histogram_quantile(0.95, sum by (job, le) (rate(tstar_delay_seconds_bucket[5m]))) > 60
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Assessments come over a minute after their events. Unless a backfill is running, add threads or instances.

      - alert: TstarRejecting
        expr: |
          sum by (job) (increase(tstar_rejected_total[15m])) >= 10
          and
          sum by (job) (increase(tstar_rejected_total[15m]))
            > 0.05 * sum by (job) (increase(tstar_events_total[15m]))
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Many records are being rejected. GET /api/v1/rejected gives the reasons.

      - alert: TstarNotificationsFailing
        expr: |
          sum by (job, receiver) (tstar_notifications_pending) > 0
          and
          sum by (job, receiver) (increase(tstar_notifications_total{outcome="failed"}[1h])) > 0
          unless
          sum by (job, receiver) (increase(tstar_notifications_total{outcome="delivered"}[15m])) > 0
        for: 15m
        labels: {severity: critical}
        annotations:
          summary: Alerts are not reaching {{ $labels.receiver }}. They are kept and retried; the monitor's log has the cause.

      - alert: TstarNotificationsRefused
        expr: sum by (job, receiver) (tstar_notifications_refused) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: The receiver {{ $labels.receiver }} refuses some alerts. The monitor's log names them, and gives them up after a day.

      - alert: TstarFeedStopped
        expr: tstar_feed_running == 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: The feed {{ $labels.feed }} is not reading its topic. The monitor's log has the cause.

      - alert: TstarFeedSilent
        expr: |
          min by (job, feed) (tstar_feed_silence_seconds)
            > max by (job, feed) (tstar_feed_silence_limit_seconds)
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: The feed {{ $labels.feed }} has had no message for too long. Check that its sender still runs and has not switched it off.

      - alert: TstarFleetStale
        expr: |
          max by (job) (tstar_assets_flagged{flag="stale"})
            > 0.2 * sum by (job) (max by (job, class, status) (tstar_assets{status!="RETIRED"}))
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: Over a fifth of the assets in service have gone silent, and no longer age. A feed may have stopped.
