const SEVERITIES = ['warning', 'high', 'critical'];

const matches = (wanted, alert) => Object.entries(wanted).every(([name, any]) => any.includes(alert[name]));

/** Who must hear what, by the paging promise alone. It knows nothing of queues, versions or restarts. */
export class PagingModel {
  now = 0;
  /** The unresolved ones, by title. */
  alerts = new Map();
  /** By name: `{ wanted, channel, step: { after, channel } }`. */
  routes = new Map();
  /** By name: `{ wanted, until }`. */
  silences = new Map();
  #news = [];

  fire(sent) {
    const alert = this.alerts.get(sent.title);
    if (!alert)
      this.alerts.set(sent.title, {
        ...sent,
        quietUntil: 0,
        told: new Set(),
        owed: new Set(),
        steps: new Map(),
      });
    else if (SEVERITIES.indexOf(sent.severity) > SEVERITIES.indexOf(alert.severity)) {
      alert.severity = sent.severity;
      this.#wake(alert);
    }
  }

  resolve(title) {
    for (const channel of this.alerts.get(title)?.told ?? []) this.#tell(channel, 'resolved', title);
    this.alerts.delete(title);
  }

  /** A snooze is an acknowledgement that ends. */
  acknowledge(title, until = Infinity) {
    const alert = this.alerts.get(title);
    if (alert.quietUntil === 0) for (const channel of alert.told) this.#tell(channel, 'acknowledged', title);
    alert.quietUntil = until;
    alert.steps.clear();
  }

  unacknowledge(title) {
    this.#wake(this.alerts.get(title));
  }

  /** Pages whoever is due by now, and gives all that was told since it was last asked. */
  takeNews() {
    for (const alert of this.alerts.values()) {
      if (alert.quietUntil > 0 && alert.quietUntil <= this.now) this.#wake(alert);
      if (alert.quietUntil === 0 && !this.#isMuted(alert)) this.#page(alert);
    }
    return this.#news.splice(0).sort();
  }

  /** Everyone who knows of it is owed a page. */
  #wake(alert) {
    alert.quietUntil = 0;
    alert.owed = new Set(alert.told);
  }

  /** A service that is down inhibits its other alerts. */
  #isMuted(alert) {
    const isInhibited = alert.type !== 'down' && this.alerts.has(`${alert.service} down`);
    return (
      isInhibited ||
      [...this.silences.values()].some(({ wanted, until }) => until > this.now && matches(wanted, alert))
    );
  }

  #page(alert) {
    for (const [name, { wanted, channel, step }] of this.routes) {
      if (!matches(wanted, alert)) continue;
      if (!alert.told.has(channel)) alert.owed.add(channel);
      if (!alert.steps.has(name)) alert.steps.set(name, { since: this.now, hasFired: false });
      const state = alert.steps.get(name);
      if (!step || state.hasFired || state.since + step.after > this.now) continue;
      state.hasFired = true;
      alert.owed.add(step.channel);
    }
    for (const channel of alert.owed) {
      alert.told.add(channel);
      this.#tell(channel, 'paged', alert.title);
    }
    alert.owed.clear();
  }

  #tell(channel, what, title) {
    this.#news.push(`${channel}: ${what} ${title}`);
  }
}
