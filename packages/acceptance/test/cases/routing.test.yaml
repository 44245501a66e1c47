config:
  channels:
    - { name: team, type: slack, url: '${SLACK_URL}' }
    - { name: pager, type: pagerduty, routing_key: '${PAGERDUTY_KEY}' }

tests:
  - name: an escalation step outlives a restart, and so does the acknowledgement that calls it off
    config:
      routes: [{ name: all, channels: [team], escalation: [{ after: 10m, channels: [pager] }] }]
    steps:
      - { at: 09:00, alerts: [{ type: t, title: Answered }, { type: t, title: Ignored }] }
      - { at: 09:05, acknowledge: Answered }
      - { at: 09:06, restart: true }
      - {
          at: 09:20,
          alerts:
            [{ type: t, title: Answered, status: resolved }, { type: t, title: Ignored, status: resolved }],
        }
    expect:
      - { at: 09:00, channel: team, told: opened, title: Answered }
      - { at: 09:00, channel: team, told: opened, title: Ignored }
      - { at: 09:05, channel: team, told: acknowledged, title: Answered }
      - { at: 09:10:00, channel: pager, told: escalated, title: Ignored }
      - { at: 09:20, channel: team, told: resolved, title: Answered }
      - { at: 09:20, channel: [team, pager], told: resolved, title: Ignored }

  - name: a group gathers, a silence ends, and a reminder follows
    config:
      routes: [{ name: all, channels: [team], group_by: [alert_type], group_wait: 5m, repeat: 2h }]
    steps:
      - {
          at: 09:00,
          silence: { match: { alert_type: quiet }, duration: 1h },
          alerts: { type: quiet, title: Kept },
        }
      - { at: 09:10, alerts: [{ type: disk, title: a }, { type: disk, title: b }] }
      - { at: 09:12, alerts: { type: disk, title: c } }
      - { at: 09:30, resolve: { alert_type: disk } }
    until: 12:30
    expect:
      - { at: 09:15:00, channel: team, told: opened, count: 3 }
      - { at: 09:35:00, channel: team, told: resolved, count: 3 }
      - { at: 10:00:00, channel: team, told: opened, title: Kept }
      - { at: 12:00:00, channel: team, told: reminder, title: Kept }

  - name: a channel that is down hands over to its fallback, and still hears when it is back
    config:
      channels: [{ name: chat, type: lark, url: '${LARK_URL}', fallback: pager }]
      routes: [{ name: all, channels: [chat] }]
    steps:
      - { at: 09:00, down: chat, alerts: { type: t, title: Outage, severity: critical } }
      - { at: 09:10, up: chat }
    expect:
      - { at: 09:01:00, channel: pager, told: opened, title: Outage }
      # Retries start after a second and double, up to five minutes.
      - { at: 09:13:31, channel: chat, told: opened, title: Outage }

  - name: quiet hours are eight hours long on the night when the clocks go forward, and a digest follows
    start: 2026-03-28 21:00
    config:
      settings: { time_zone: Europe/Berlin, hours: { business: { start: 07:00, end: 22:00 } } }
      channels:
        [
          {
            name: mail,
            type: email,
            url: '${SMTP_URL}',
            from: '${FROM}',
            to: ['${TO}'],
            digest: { daily: true },
          },
        ]
      routes: [{ name: all, channels: [team], timing: smart }]
    steps:
      - { at: 21:59:59, alerts: { type: t, title: evening, severity: high } }
      - { at: 23:59:30, alerts: { type: t, title: midnight, severity: high } }
      - { at: 06:59:59, alerts: { type: t, title: dawn, severity: high } }
      - { at: 07:00:00, alerts: { type: t, title: morning, severity: high } }
    expect:
      - { at: 21:59:59, channel: team, told: opened, title: evening }
      - { at: 9h, channel: team, told: opened, title: midnight }
      - { at: 07:00:00, channel: team, told: opened, title: dawn }
      - { at: 07:00, channel: team, told: opened, title: morning }
      - { at: 18:00, channel: mail, told: digest, count: 4 }

  - name: the first child that matches takes an alert, the parent gets the rest, and a fallback what is left
    config:
      channels:
        - { name: audit, type: slack, url: '${AUDIT_URL}' }
        - { name: stray, type: slack, url: '${STRAY_URL}' }
      routes:
        - name: production
          matchers: ['env="prod"']
          channels: [team]
          routes:
            - { matchers: ['severity="critical"'], channels: [audit], continue: true }
            - { matchers: ['service=~"api-.*"'], channels: [pager] }
            - { matchers: ['service=~"api-eu"'], channels: [stray] }
        - { name: the rest, fallback: true, channels: [stray] }
    steps:
      - alerts:
          - { type: t, title: Down, service: api-eu, severity: critical, labels: { env: prod } }
          - { type: t, title: Slow, service: my-api-eu, labels: { env: prod } }
          - { type: t, title: Unlabelled }
    expect:
      - { at: 09:00, channel: [audit, pager], told: opened, title: Down, with: { labels: { env: prod } } }
      - { at: 09:00, channel: team, told: opened, title: Slow }
      - { at: 09:00, channel: stray, told: opened, title: Unlabelled }

  - name: a route sends only in its hours, and then tells of what is still open
    config:
      routes:
        - name: office
          channels: [team]
          active_hours: [{ days: [monday], start: '10:00', end: '18:00', time_zone: Europe/Berlin }]
          muted_hours: [{ start: '12:00', end: '13:00' }]
    start: 08:00
    steps:
      - { at: 08:30, alerts: { type: t, title: Early } }
      - { at: 12:10, alerts: [{ type: t, title: Lunch }, { type: t, title: Brief }] }
      - { at: 12:20, resolve: Brief }
      - { at: 17:00, alerts: { type: t, title: Late } }
    expect:
      - { at: 09:00:00, channel: team, told: opened, title: Early }
      - { at: 13:00:00, channel: team, told: opened, title: Lunch }

  - name: matchers silence and inhibit, and a label that both alerts lack is equal
    config:
      routes: [{ name: all, channels: [team] }]
      inhibitions:
        - name: rack
          source_matchers: ['alertname="rack"']
          target_matchers: ['alertname="host"']
          equal: [cluster]
    steps:
      - { silence: { matchers: ['env=~"dev|test"'], duration: 30m }, alerts: { type: rack, title: Rack } }
      - alerts:
          - { type: host, title: Inhibited }
          - { type: host, title: Elsewhere, labels: { cluster: us } }
          - { type: t, title: Silenced, labels: { env: dev } }
      - { at: 09:10, resolve: Rack }
    expect:
      - { at: 09:00, channel: team, told: opened, title: Rack }
      - { at: 09:00, channel: team, told: opened, title: Elsewhere }
      - { at: 09:10, channel: team, told: resolved, title: Rack }
      - { at: 09:10, channel: team, told: opened, title: Inhibited }
      - { at: 09:30:00, channel: team, told: opened, title: Silenced }

  - name: a snooze runs out, and an acknowledgement can be undone
    config:
      routes: [{ name: all, channels: [team] }]
    steps:
      - { at: 09:00, alerts: { type: t, title: Disk } }
      - { at: 09:05, snooze: Disk, for: 30m }
      - { at: 09:40, acknowledge: Disk }
      - { at: 09:50, unacknowledge: Disk }
    expect:
      - { at: 09:00, channel: team, told: opened }
      - { at: 09:05, channel: team, told: acknowledged }
      - { at: 09:35:00, channel: team, told: unacknowledged }
      - { at: 09:40, channel: team, told: acknowledged }
      - { at: 09:50, channel: team, told: unacknowledged }

  - name: an incident that is acknowledged does not escalate, and its neighbour does, as one
    config:
      routes:
        - name: all
          channels: [team]
          group_by: [labels.cluster]
          group_wait: 1m
          escalation: [{ after: 10m, channels: [pager] }]
    steps:
      - alerts:
          - { type: t, title: a, labels: { cluster: eu } }
          - { type: t, title: b, labels: { cluster: eu } }
          - { type: t, title: c, labels: { cluster: us } }
          - { type: t, title: d, labels: { cluster: us } }
      - { at: 09:04:30, acknowledge_incident: { labels: { labels.cluster: eu } } }
      - { at: 09:29:30, resolve_incident: { labels: { labels.cluster: us } } }
    expect:
      - { at: 09:01:00, channel: [team, team], told: opened, count: 2 }
      - { at: 09:05:00, channel: team, told: acknowledged, count: 2 }
      - { at: 09:11:00, channel: pager, told: escalated, with: { labels: { cluster: us } } }
      - { at: 09:29:30, channel: pager, told: resolved }
      - { at: 09:30:00, channel: team, told: resolved, count: 2 }
    incidents:
      - { alert_count: 2 }
      - { alert_count: 2 }

  - name: the runs of a log rule page once, and end by themselves
    config:
      rules: [{ name: Errors, kind: log, query: error, channels: [team, pager] }]
    steps:
      - { at: 09:00:30, times: 4, every: 1m, logs: an error }
      - { at: 09:02:10, acknowledge_incident: Errors }
    expect:
      - { at: 09:01, channel: [team, pager], told: opened }
      - { at: 09:02:00, channel: team, told: opened }
      - { at: 09:02:10, channel: [team, pager], told: acknowledged }
      - { at: 09:05:00, channel: [team, pager], told: resolved }
    incidents:
      - { status: resolved, alert_count: 4 }
