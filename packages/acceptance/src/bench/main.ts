import { cpus } from 'node:os';
import { messageOf } from '@tocsin/runtime';
import { freshDatabase, query, startPrivateServers } from '@tocsin/testkit';
import { acknowledge } from './acknowledge';
import { backtest } from './backtest';
import { dashboard } from './dashboard';
import { escalation } from './escalation';
import { extremes } from './extremes';
import { flood } from './flood';
import { growth } from './growth';
import { hanging } from './hanging';
import { history } from './history';
import { idle } from './idle';
import { latency } from './latency';
import { loaded } from './loaded';
import { crowded } from './crowded';
import { embedded } from './embedded';
import { enrichment } from './enrichment';
import { scale } from './scale';
import { steady } from './steady';
import { logs } from './logs';
import { metrics } from './metrics';
import { overload } from './overload';
import { type Benchmark, type Figure } from './rig';
import { silences } from './silences';
import { simulation } from './simulation';
import { storm } from './storm';
import { stream } from './stream';
import { subjects } from './subjects';
import { sweep } from './sweep';
import { singles, skewed, throughput } from './throughput';

const BENCHMARKS: Record<string, Benchmark> = {
  latency,
  throughput,
  skewed,
  subjects,
  singles,
  storm,
  scale,
  steady,
  embedded,
  idle,
  loaded,
  crowded,
  sweep,
  logs,
  metrics,
  history,
  enrichment,
  flood,
  overload,
  escalation,
  silences,
  acknowledge,
  hanging,
  stream,
  backtest,
  dashboard,
  simulation,
  extremes,
  growth,
};

function verdictOn({ value, target }: Figure): string {
  if (!target) return '';
  const [met, bound] =
    'atMost' in target
      ? [value <= target.atMost, `at most ${target.atMost}`]
      : [value >= target.atLeast, `at least ${target.atLeast}`];
  if (!met) process.exitCode = 1;
  return ` (target: ${bound}, ${met ? 'met' : 'MISSED'})`;
}

async function main(names: string[]): Promise<void> {
  const chosen = names.map((name) => {
    const benchmark = BENCHMARKS[name];
    if (!benchmark)
      throw new Error(`there is no benchmark "${name}"; choose from ${Object.keys(BENCHMARKS).join(', ')}`);
    return benchmark;
  });

  const servers = await startPrivateServers(1);
  try {
    const [postgres] = await query<{ server_version: string }>(await freshDatabase(), 'show server_version');
    const cores = `${cpus().length} cores (${cpus()[0]?.model.trim()})`;
    console.log(`${cores}, Node ${process.version}, PostgreSQL ${postgres?.server_version}`);
    for (const benchmark of chosen) {
      for (const figure of await benchmark()) {
        const value = figure.value.toLocaleString('en', { maximumSignificantDigits: 3 });
        console.log(`${figure.name}: ${value} ${figure.unit}${verdictOn(figure)}`);
      }
    }
  } finally {
    await servers.close();
  }
}

const asked = process.argv.slice(2);
main(asked.length > 0 ? asked : Object.keys(BENCHMARKS)).catch((error) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
