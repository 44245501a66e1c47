config: on-call.yaml

tests:
  - name: five failures tell the team, and page if nobody answers
    steps:
      - { at: 09:00, times: 5, every: 30s, events: { event_type: payment.failed } }
    expect:
      - { at: 09:02, channel: team, told: opened, with: { observed: 5 } }
      - { at: 09:12, channel: pager, told: escalated }
      - { at: 09:15, channel: team, told: resolved }
      - { at: 09:15, channel: pager, told: resolved }

  - name: what is not urgent waits for the morning
    steps:
      - { at: 23:30, alerts: { type: disk, severity: high, title: The disk is filling up } }
    expect:
      - { at: 06:00, channel: team, told: opened, title: disk }

  - name: a storm is one incident, and one snooze keeps all of it quiet
    steps:
      - at: 09:00
        alerts:
          - { type: lag, title: db-1 lags, labels: { team: data, cluster: eu } }
          - { type: lag, title: db-2 lags, labels: { team: data, cluster: eu } }
      - { at: 09:02, snooze_incident: { labels: { labels.cluster: eu } }, for: 4h }
    expect:
      - { at: 09:01, channel: team, told: opened, count: 2 }
      - { at: 09:06, channel: team, told: acknowledged, count: 2 }
    incidents:
      - { status: acknowledged, alert_count: 2 }
