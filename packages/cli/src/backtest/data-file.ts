import { readingsFrom } from '@tocsin/aggregation/offline';
import {
  type AcceptedEvent,
  type AcceptedLog,
  type AcceptedMetric,
  type Backtest,
  type BacktestInput,
  type BacktestRule,
  isGlobal,
  type JsonObject,
  logTimeOf,
} from '@tocsin/contracts';
import { balances, events, logs, metrics, offlineIntake, type SignalKind } from '@tocsin/ingestion/offline';
import { backtestRecording, type Recording } from '@tocsin/rule-evaluation/offline';
import { chunks, codeOf, entryOf, instantIn, unique } from '@tocsin/runtime';
import { indexOf } from '../remote/detect';
import { type MetricOptions, metricQueryOf } from '../remote/metric-options';
import { openSource } from '../remote/source';
import { uploadOf } from '../remote/upload';
import { printNotice } from '../terminal';
import { unreadable } from '../faults';
import { seriesSignals } from './series-file';

export interface DataOptions extends MetricOptions {
  encoding?: string;
  timeZone?: string;
}

interface Body {
  bytes: Buffer;
  contentType: string;
  /** The line of each item, if they were rows. */
  lines?: number[];
}

/** Stands for the tenant when nothing names one. */
const NO_TENANT = 'default';
const MAX_NOTICES = 10;
const ROWS_PER_BODY = 5000;

/** What `tocsin send` takes, or a time series, read as Tocsin would read it. */
class DataFile implements Recording {
  rejected = 0;
  private readonly now = Date.now();
  private readonly warned = new Set<string>();
  private tenant: string | undefined;

  constructor(
    private readonly file: string,
    private readonly rule: BacktestRule,
    private readonly options: DataOptions,
  ) {
    this.tenant = rule.tenant_id;
  }

  /** That of the rule, or else the only one that the file names. */
  get tenantId(): string {
    return this.tenant ?? NO_TENANT;
  }

  async *events(): AsyncGenerator<AcceptedEvent[]> {
    for await (const page of this.signals(events, {})) {
      if (page.some(({ at }) => at === this.now))
        this.warn('some events have no occurred_at, and so count as of now');
      yield page;
    }
  }

  balances(): ReturnType<Recording['balances']> {
    return this.signals(balances(), {});
  }

  /** Each entry arrives at its own time or, without one, at that of the entry before it. */
  async *logs(): AsyncGenerator<AcceptedLog[]> {
    let last: number | undefined;
    for await (const page of this.signals(logs, {})) {
      const times = page
        .map(({ entry }) => logTimeOf(entryOf(entry)))
        .map((time) => time && instantIn(this.options.timeZone, time));
      last ??= times.find((time) => time !== undefined);
      if (last === undefined) this.warn('some entries have no time that can be read, and so count as of now');
      yield page.map((log, at) => ({ ...log, at: (last = times[at] ?? last) ?? this.now }));
    }
  }

  async metrics(): ReturnType<Recording['metrics']> {
    const watched = this.rule.kind === 'metric' ? this.rule : undefined;
    const query = metricQueryOf({
      ...this.options,
      client: this.options.client ?? watched?.client ?? undefined,
      platform: this.options.platform ?? watched?.platform ?? undefined,
    });
    const pages: AcceptedMetric[][] = [];
    for await (const page of this.signals(metrics(), query)) pages.push(page);
    const rows = pages.flat();
    const days = unique(rows.map(({ metric_date }) => metric_date)).sort();
    const read = readingsFrom(rows);
    return {
      first_date: days[0] ?? '',
      last_date: days.at(-1) ?? '',
      read: (request) => Promise.resolve(read(request)),
    };
  }

  private async *signals<Signal extends { tenant_id: string }, Options>(
    kind: SignalKind<Signal, Options>,
    query: JsonObject,
  ): AsyncGenerator<Signal[]> {
    const { file, now } = this;
    // The rule says what the file holds. Read as metrics, any file comes either as JSON or as one whole table.
    const reading = { ...this.options, kind: kind.name === 'log' ? 'logs' : 'metrics' } as const;
    const upload = await openSource(file)
      .then((source) => uploadOf(file, source, reading))
      .catch((error) => {
        throw codeOf(error) ? unreadable(file, error) : error;
      });
    const take = offlineIntake(kind, {
      query: { ...query, encoding: upload.encoding },
      tenant: this.tenantId,
      now,
    });
    let [items, kept] = [0, 0];

    for await (const { body: whole } of upload.batches) {
      for (const { bytes, contentType, lines } of this.bodiesOf(whole, upload.contentType)) {
        const taken = await take(bytes, contentType);
        for (const { index, reason } of taken.rejected)
          this.reject(lines ? `line ${lines[index]}` : `item ${items + index + 1}`, reason);
        for (const warning of taken.warnings) this.warn(warning);
        const own = taken.signals.filter(({ tenant_id }) => this.isOwn(tenant_id));
        items += taken.items;
        kept += own.length;
        yield own;
      }
    }
    if (this.rejected > MAX_NOTICES) printNotice(`${file}: ${this.rejected} were rejected in all`);
    if (kept > 0) return;
    const whose = items > this.rejected ? ` of the tenant "${this.tenantId}"` : ' that can be read';
    throw new Error(`${file} has no ${kind.name} signal${whose}`);
  }

  /** A time series becomes JSON, so that its signals are checked as any others are. */
  private bodiesOf(bytes: Buffer, contentType: string): Body[] {
    const { rule } = this;
    if (contentType !== 'text/csv' || (rule.kind !== 'event' && rule.kind !== 'balance'))
      return [{ bytes, contentType }];
    const { dateOrder: date_order, timeZone: time_zone, ...named } = this.options;
    const { rows, rejected, warnings } = seriesSignals(bytes, rule, indexOf(this.file), {
      ...named,
      date_order,
      time_zone,
    });
    for (const { line, reason } of rejected) this.reject(`line ${line}`, reason);
    for (const warning of warnings) this.warn(warning);
    return chunks(rows, ROWS_PER_BODY).map((some) => ({
      bytes: Buffer.from(JSON.stringify(some.map(({ signal }) => signal))),
      contentType: 'application/json',
      lines: some.map(({ line }) => line),
    }));
  }

  private isOwn(tenant: string): boolean {
    const { rule } = this;
    if (isGlobal(rule)) return true;
    this.tenant ??= tenant;
    if (tenant === this.tenant || rule.tenant_id !== undefined) return tenant === this.tenant;
    throw new Error(
      `${this.file} has several tenants, such as "${this.tenant}" and "${tenant}"; choose with --tenant`,
    );
  }

  private reject(place: string, reason: string): void {
    if (++this.rejected <= MAX_NOTICES) printNotice(`${this.file}: ${place}: ${reason}`);
  }

  private warn(warning: string): void {
    if (!this.warned.has(warning)) printNotice(`${this.file}: warning: ${warning}`);
    this.warned.add(warning);
  }
}

/** Prints what it has to reject, and counts it. */
export async function backtestFile(
  input: BacktestInput,
  file: string,
  options: DataOptions,
): Promise<{ result: Backtest; rejected: number }> {
  const data = new DataFile(file, input.rule, options);
  return { result: await backtestRecording(input, data), rejected: data.rejected };
}
