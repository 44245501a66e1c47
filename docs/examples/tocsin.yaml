# yaml-language-server: $schema=../config.schema.json
tenant: shop

settings:
  time_zone: Europe/Berlin

channels:
  - name: ops
    type: webhook
    url: ${HOOK_URL}

  - name: chat
    type: slack
    url: ${HOOK_URL}/chat
    fallback: ops
    template:
      title: '{{ alert.severity | upcase }}: {{ alert.title }}'

routes:
  - name: Serious alerts
    match:
      priority_level: [critical, important]
    channels: [chat]
    escalation:
      - after: 15m
        channels: [ops]
    routes:
      - matchers: ['team="payments"', 'env!="dev"']
        group_by: [labels.cluster]
        group_wait: 30s
      - matchers: ['env=~"dev|staging"']
        escalation: []
        active_hours: [{ start: '09:00', end: '17:00' }]

silences:
  - name: Nightly backup
    match:
      service: database
    recurring: { start: '02:00', end: '02:30' }

inhibitions:
  - name: Host is down
    source: { alert_type: host_down }
    target: { priority_level: [info, standard] }
    equal: [metadata.host]

rules:
  - name: Failed payments
    kind: event
    event_type: payment.failed
    operator: '>='
    threshold: 5
    window: 15m
    severity: critical

  - name: Server errors
    kind: log
    index: nginx-*
    query: response_code:>=500 AND NOT request:"/health"
    channels: [chat]

  - name: Weekly ad spend
    kind: metric
    metric_key: spend
    scope: campaign
    operator: '>'
    threshold: 1500.00

features:
  - id: api-calls
    name: API calls
    alert_settings: { upperbound: 1000.00, lowerbound: 100.00 }

playbooks:
  - name: Stock
    types:
      low_stock:
        entity: { type: product, key: sku }
        title: low_stock.title
    texts:
      en:
        low_stock.title: Only {left} of {sku} left, at ${price} each
