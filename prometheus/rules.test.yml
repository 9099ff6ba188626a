# promtool test rules prometheus/rules.test.yml
rule_files: [rules.yml]
evaluation_interval: 1m

tests:
  - name: a healthy monitor raises nothing, whether busy or idle
    interval: 1m
    input_series:
      - {series: 'up{job="tstar",instance="a"}', values: 1x120}
      - {series: 'tstar_ready{job="tstar",instance="a"}', values: 0x5 1x114}
      - {series: 'tstar_consumer_lag{job="tstar",instance="a"}', values: 900x59 0x60}
      - {series: 'tstar_events_total{job="tstar",instance="a"}', values: 0+1000x59 59000x60}
      - {series: 'tstar_rejected_total{job="tstar",instance="a"}', values: 0+5x59 295x20 298x39}
      - {series: 'tstar_delay_seconds_bucket{job="tstar",le="2.0"}', values: 0+100x59 5900x60}
      - {series: 'tstar_delay_seconds_bucket{job="tstar",le="+Inf"}', values: 0+100x59 5900x60}
      - {series: 'tstar_notifications_pending{job="tstar",receiver="erp"}', values: 3x120}
      - {series: 'tstar_notifications_total{job="tstar",receiver="erp",outcome="failed"}', values: 0+1x120}
      - {series: 'tstar_notifications_total{job="tstar",receiver="erp",outcome="delivered"}', values: 0+1x120}
      - {series: 'tstar_assets{job="tstar",instance="a",class="van",status="KEEP"}', values: 100x120}
      - {series: 'tstar_assets_flagged{job="tstar",instance="a",flag="stale"}', values: 15x120}
      - {series: 'tstar_assets_flagged{job="tstar",instance="b",flag="stale"}', values: 15x120}
    promql_expr_test:
      - expr: count_over_time(ALERTS{alertstate="firing"}[2h])
        eval_time: 119m
        exp_samples: []

  - name: an instance that is down, after two minutes
    interval: 1m
    input_series:
      - {series: 'up{job="tstar",instance="a"}', values: 1 0x10}
      - {series: 'up{job="tstar",instance="b"}', values: 1x11}
    alert_rule_test:
      - {alertname: TstarDown, eval_time: 2m}
    promql_expr_test:
      - expr: &firing count by (alertname, instance, receiver) (ALERTS{alertstate="firing"})
        eval_time: 3m
        exp_samples: [{labels: '{alertname="TstarDown",instance="a"}', value: 1}]

  - name: no target at all
    interval: 1m
    input_series:
      - {series: 'up{job="other"}', values: 1x10}
    promql_expr_test:
      - {expr: *firing, eval_time: 3m, exp_samples: [{labels: '{alertname="TstarDown"}', value: 1}]}

  - name: not ready, after ten minutes
    interval: 1m
    input_series:
      - &up {series: 'up{job="tstar",instance="a"}', values: 1x120}
      - {series: 'tstar_ready{job="tstar",instance="a"}', values: 0x20}
    promql_expr_test:
      - {expr: *firing, eval_time: 9m}
      - {expr: *firing, eval_time: 10m, exp_samples: [{labels: '{alertname="TstarNotReady",instance="a"}', value: 1}]}

  - name: an unsafe topic, but not the different settings of a rolling restart
    interval: 1m
    input_series:
      - *up
      - {series: 'tstar_dangers{job="tstar",instance="a",kind="retention"}', values: 1x20}
      - {series: 'tstar_dangers{job="tstar",instance="b",kind="retention"}', values: 1x20}
      - {series: 'tstar_dangers{job="tstar",instance="a",kind="settings"}', values: 1x5 0x15}
    promql_expr_test:
      - {expr: *firing, eval_time: 14m}
      - {expr: *firing, eval_time: 15m, exp_samples: [{labels: '{alertname="TstarDanger"}', value: 1}]}

  - name: lag with no progress
    interval: 1m
    input_series:
      - *up
      - {series: 'tstar_consumer_lag{job="tstar",instance="a"}', values: 40x30}
      - {series: 'tstar_events_total{job="tstar",instance="a"}', values: 500x30}
    promql_expr_test:
      - {expr: *firing, eval_time: 9m}
      - {expr: *firing, eval_time: 12m, exp_samples: [{labels: '{alertname="TstarStalled",instance="a"}', value: 1}]}

  - name: half of the assessments take minutes
    interval: 1m
    input_series:
      - *up
      - {series: 'tstar_delay_seconds_bucket{job="tstar",le="60.0"}', values: 0+50x30}
      - {series: 'tstar_delay_seconds_bucket{job="tstar",le="300.0"}', values: 0+100x30}
      - {series: 'tstar_delay_seconds_bucket{job="tstar",le="+Inf"}', values: 0+100x30}
    promql_expr_test:
      - {expr: *firing, eval_time: 14m}
      - {expr: *firing, eval_time: 17m, exp_samples: [{labels: '{alertname="TstarSlow"}', value: 1}]}

  - name: every record is rejected
    interval: 1m
    input_series:
      - *up
      - {series: 'tstar_events_total{job="tstar",instance="a"}', values: 500x30}
      - {series: 'tstar_rejected_total{job="tstar",instance="a"}', values: 0+20x30}
    promql_expr_test:
      - {expr: *firing, eval_time: 4m}
      - {expr: *firing, eval_time: 8m, exp_samples: [{labels: '{alertname="TstarRejecting"}', value: 1}]}

  - name: a receiver that is dead, until it is back
    interval: 1m
    input_series:
      - *up
      - {series: 'tstar_notifications_pending{job="tstar",receiver="erp"}', values: 1x29 0x10}
      - {series: 'tstar_notifications_total{job="tstar",receiver="erp",outcome="failed"}', values: 0+1x29 29x10}
      - {series: 'tstar_notifications_total{job="tstar",receiver="erp",outcome="delivered"}', values: 7x29 8x10}
    promql_expr_test:
      - {expr: *firing, eval_time: 14m}
      - {expr: *firing, eval_time: 20m, exp_samples: [{labels: '{alertname="TstarNotificationsFailing",receiver="erp"}', value: 1}]}
      - {expr: *firing, eval_time: 31m}

  - name: a receiver that refuses one alert
    interval: 1m
    input_series:
      - *up
      - {series: 'tstar_notifications_refused{job="tstar",instance="a",receiver="erp"}', values: 1x20}
    promql_expr_test:
      - {expr: *firing, eval_time: 14m}
      - {expr: *firing, eval_time: 16m, exp_samples: [{labels: '{alertname="TstarNotificationsRefused",receiver="erp"}', value: 1}]}

  - name: a feed is silent only when no instance hears from it
    interval: 1m
    input_series:
      - *up
      - {series: 'tstar_feed_silence_seconds{job="tstar",instance="a",feed="shop"}', values: 4000+60x20}
      - {series: 'tstar_feed_silence_limit_seconds{job="tstar",instance="a",feed="shop"}', values: 3600x20}
      - {series: 'tstar_feed_silence_seconds{job="tstar",instance="a",feed="trackers"}', values: 4000+60x20}
      - {series: 'tstar_feed_silence_seconds{job="tstar",instance="b",feed="trackers"}', values: 5x20}
      - {series: 'tstar_feed_silence_limit_seconds{job="tstar",instance="a",feed="trackers"}', values: 3600x20}
    promql_expr_test:
      - {expr: *firing, eval_time: 14m}
      - {expr: 'ALERTS{alertstate="firing"}', eval_time: 16m, exp_samples: [{labels: 'ALERTS{alertname="TstarFeedSilent",alertstate="firing",feed="shop",job="tstar",severity="warning"}', value: 1}]}

  - name: one feed of two has stopped
    interval: 1m
    input_series:
      - *up
      - {series: 'tstar_feed_running{job="tstar",instance="a",feed="shop"}', values: 0x20}
      - {series: 'tstar_feed_running{job="tstar",instance="a",feed="trackers"}', values: 1x20}
    promql_expr_test:
      - {expr: *firing, eval_time: 9m}
      - {expr: *firing, eval_time: 10m, exp_samples: [{labels: '{alertname="TstarFeedStopped",instance="a"}', value: 1}]}

  - name: a quarter of the fleet is silent, counted once on two instances and without the retired
    interval: 1m
    input_series:
      - *up
      - {series: 'tstar_assets{job="tstar",instance="a",class="van",status="KEEP"}', values: 100x70}
      - {series: 'tstar_assets{job="tstar",instance="b",class="van",status="KEEP"}', values: 100x70}
      - {series: 'tstar_assets{job="tstar",instance="a",class="van",status="RETIRED"}', values: 400x70}
      - {series: 'tstar_assets_flagged{job="tstar",instance="a",flag="stale"}', values: 25x70}
    promql_expr_test:
      - {expr: *firing, eval_time: 59m}
      - {expr: *firing, eval_time: 61m, exp_samples: [{labels: '{alertname="TstarFleetStale"}', value: 1}]}

  - name: a fault that stays, and a load that passes its first hour
    interval: 1m
    input_series:
      - *up
      - {series: 'tstar_faults_open{job="tstar",instance="a"}', values: 1x10 0x60}
      - {series: 'tstar_gate_wait_seconds{job="tstar",instance="a"}', values: 0+60x70}
    promql_expr_test:
      - {expr: *firing, eval_time: 5m, exp_samples: [{labels: '{alertname="TstarFault"}', value: 1}]}
      - {expr: *firing, eval_time: 60m}
      - {expr: *firing, eval_time: 67m, exp_samples: [{labels: '{alertname="TstarAlertsHeld"}', value: 1}]}
