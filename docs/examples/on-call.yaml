tenant: acme

settings:
  time_zone: Europe/Berlin

channels:
  - { name: team, type: slack, url: '${SLACK_URL}', fallback: pager }
  - { name: pager, type: pagerduty, routing_key: '${PAGERDUTY_KEY}' }

routes:
  - name: Outages
    match: { severity: critical }
    channels: [team]
    escalation: [{ after: 10m, channels: [pager] }]
  - name: The rest
    match: { severity: high }
    channels: [team]
    timing: smart
  - name: Databases
    matchers: ['team="data"']
    channels: [team]
    group_by: [labels.cluster]
    group_wait: 1m
    group_interval: 5m

rules:
  - name: Payments are failing
    kind: event
    event_type: payment.failed
    threshold: 5
    window: 15m
    severity: critical
