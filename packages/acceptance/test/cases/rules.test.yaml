config:
  channels: [{ name: hook, type: webhook, url: '${HOOK_URL}' }]
  routes: [{ name: everything, channels: [hook] }]

x-rule: &rule { name: Rule, kind: event, event_type: e, window: 5m }

tests:
  - name: an outage that nobody answers on Monday does not hide a worse one on Wednesday
    config:
      rules: [{ <<: *rule, aggregate: sum, threshold: 10 }]
    steps:
      - { at: 2026-01-05 09:00, events: { event_type: e, value: 12 } }
      - { at: 2026-01-07 14:00, events: { event_type: e, value: 900 } }
    expect:
      - { at: 2026-01-05 09:00:00, channel: hook, told: opened, with: { observed: 12 } }
      - { at: 2026-01-05 09:05:00, channel: hook, told: resolved, with: { observed: 0 } }
      - { at: 2026-01-07 14:00:00, channel: hook, told: opened, with: { observed: 900 } }
      - { at: 2026-01-07 14:05:00, channel: hook, told: resolved, with: { observed: 0 } }

  - name: nor does it without auto_resolve, where Wednesday's alert supersedes Monday's
    config:
      rules: [{ <<: *rule, aggregate: sum, threshold: 10, auto_resolve: false }]
    steps:
      - { at: 2026-01-05 09:00, events: { event_type: e, value: 12 } }
      - { at: 2026-01-07 14:00, events: { event_type: e, value: 900 } }
    expect:
      - { at: 2026-01-05 09:00:00, channel: hook, told: opened, with: { observed: 12 } }
      - {
          at: 2026-01-07 14:00:00,
          channel: hook,
          told: resolved,
          with: { observed: 12, outcome: superseded },
        }
      - { at: 2026-01-07 14:00:00, channel: hook, told: opened, with: { observed: 900 } }

  - name: an absence rule fires, resolves when events resume, and fires when they stop again
    config:
      rules: [{ <<: *rule, operator: <, threshold: 1, scope: host }]
    steps:
      - { at: 09:30, events: { event_type: e, subjects: { host: db } } }
      - { at: 09:40, events: { event_type: e, subjects: { host: db } } }
    expect:
      - { at: 09:35:00, channel: hook, told: opened, with: { observed: 0 } }
      - { at: 09:40:00, channel: hook, told: resolved, with: { observed: 1 } }
      - { at: 09:45:00, channel: hook, told: opened, with: { observed: 0 } }

  - name: fire above 80 and recover below 75, across a restart
    config:
      rules: [{ <<: *rule, aggregate: max, operator: '>', threshold: 80, recover_threshold: 75 }]
    steps:
      - { at: 09:00, events: { event_type: e, value: 81 } }
      - { at: 09:05, events: { event_type: e, value: 79 } }
      - { at: 09:10, restart: true, events: { event_type: e, value: 82 } }
      - { at: 09:15, events: { event_type: e, value: 78 } }
      - { at: 09:20, events: { event_type: e, value: 74 } }
    expect:
      - { at: 09:00:00, channel: hook, told: opened, with: { observed: 81 } }
      - { at: 09:20:00, channel: hook, told: resolved, with: { observed: 74 } }

  - name: the resolve shows the value that cleared it
    config:
      rules: [{ <<: *rule, aggregate: avg, operator: '>', threshold: 300 }]
    steps:
      - { at: 09:00, events: { event_type: e, value: 11358 } }
      - { at: 09:10, events: { event_type: e, value: 120 } }
    expect:
      - { at: 09:00:00, channel: hook, told: opened, with: { observed: 11358 } }
      - at: 09:10:00
        channel: hook
        told: resolved
        with:
          observed: 120
          message: 'The average value of e events is 120 in the last 5m (threshold: > 300).'

  - name: logs, daily metrics and balances each tell at their own time
    config:
      rules:
        - { name: Errors, kind: log, index: nginx, query: 'response_code:>=500', interval: 60s }
        - {
            name: Spend,
            kind: metric,
            metric_key: spend,
            scope: campaign,
            operator: '>',
            threshold: 100,
            window: 1d,
          }
      features: [{ id: calls, name: API calls, alert_settings: { upperbound: 1000, lowerbound: 100 } }]
    steps:
      - { at: 09:10:20, index: nginx, logs: [{ response_code: 502 }, { response_code: 200 }] }
      - {
          at: 09:20,
          metrics: { client: c, platform: meta, campaign: Spring, metric_date: 2026-01-05, spend: 150 },
        }
      - { at: 09:30, balances: { wallet_id: w1, credit_balance: 50 } }
    expect:
      - { at: 09:11, channel: hook, told: opened, with: { rule_name: Errors, log_count: 1 } }
      - { at: 09:12:00, channel: hook, told: resolved, with: { rule_name: Errors } }
      - { at: 09:20, channel: hook, told: opened, with: { rule_name: Spend, observed: 150 } }
      - { at: 09:30:00, channel: hook, told: in_alarm, title: API calls }
