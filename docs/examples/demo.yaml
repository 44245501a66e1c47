# What `tocsin up --demo` applies: something to watch for each kind of signal.
tenant: demo

channels:
  - name: demo-receiver
    type: webhook
    url: ${DEMO_RECEIVER_URL}

routes:
  - name: demo-receiver
    channels: [demo-receiver]
    routes:
      - name: Tills
        matchers: ['service="tills"']
        group_by: [labels.shop]
        group_wait: 10s

rules:
  - name: Downloads are failing
    kind: event
    event_type: download.failed
    scope: asset
    threshold: 3
    window: 1m
    severity: high

  - name: Server errors
    kind: log
    index: nginx
    query: response_code:>=500
    interval: 10s

  - name: A campaign is overspending
    kind: metric
    metric_key: spend
    scope: campaign
    operator: '>'
    threshold: 500
    window: 1d

features:
  - id: api-calls
    name: API calls
    alert_settings: { upperbound: 1000, lowerbound: 100 }
