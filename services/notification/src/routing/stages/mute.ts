import { type Mute, usesMatchers } from '@tocsin/contracts';
import { digestOf, isoTime } from '@tocsin/runtime';
import { findSilentInterval } from '../../policy/hours';
import type { InhibitionRule, Policy } from '../../policy/policy';
import { type Matchable, readFields, withFirstName } from '../../policy/selector';
import type { Reason } from '../reasons';
import type { Muting } from '../state';

/**
 * A source and its targets meet under a key, which stands for the inhibition and their values of `equal`.
 * With matchers, a missing label equals a missing label. Without, two alerts that lack a host are not about the same one.
 */
function makeKeys(inhibition: InhibitionRule, alert: Matchable, ...variants: string[][]): string[] {
  const byLabels = usesMatchers(inhibition);
  const fields = inhibition.equal.map((name) =>
    byLabels && !/^(labels|metadata)\./.test(name) ? `labels.${name}` : name,
  );
  const values = Object.values(readFields(withFirstName(alert), fields));
  if (!byLabels && values.includes(null)) return [];
  return variants.map((variant) => digestOf(inhibition.id, JSON.stringify(values), ...variant));
}

/** Alerts that match both sides must not keep each other quiet, so they yield only to those that are no targets. */
const [ANY_SOURCE, PURE_SOURCE] = [[], ['pure']];

export function listSourceKeys(alert: Matchable, { inhibitions }: Policy): string[] {
  return inhibitions.flatMap((one) => {
    if (!one.sources.matches(alert)) return [];
    const isPure = usesMatchers(one) && !one.targets.matches(alert);
    return isPure ? makeKeys(one, alert, ANY_SOURCE, PURE_SOURCE) : makeKeys(one, alert, ANY_SOURCE);
  });
}

export function listTargetKeys(
  alert: Matchable,
  { inhibitions }: Policy,
): { key: string; inhibition: InhibitionRule }[] {
  return inhibitions
    .filter(({ targets }) => targets.matches(alert))
    .flatMap((inhibition) =>
      makeKeys(inhibition, alert, inhibition.sources.matches(alert) ? PURE_SOURCE : ANY_SOURCE).map(
        (key) => ({ key, inhibition }),
      ),
    );
}

/** Says what keeps an alert from calling on anyone. `sources` has the id of an unresolved source for each key. */
export function createMuteFinder(
  policy: Policy,
  sources: ReadonlyMap<string, string>,
  now: number,
): (alert: Matchable) => Muting {
  const timed = policy.silences.flatMap((silence) => {
    const interval = findSilentInterval(silence, now);
    return interval ? [{ silence, ...interval }] : [];
  });
  const inForce = timed.filter(({ start }) => start <= now).sort((a, b) => b.end - a.end);
  const coming = timed.filter(({ start }) => start > now).sort((a, b) => a.start - b.start);

  return (alert) => {
    const longest = inForce.find(({ silence }) => silence.selector.matches(alert));
    if (longest) {
      const { silence, end } = longest;
      return {
        mute: { by: 'silence', id: silence.id, until: isoTime(end), name: silence.name },
        changesAt: end,
      };
    }
    const changesAt = coming.find(({ silence }) => silence.selector.matches(alert))?.start ?? Infinity;
    const { key = '', inhibition } = listTargetKeys(alert, policy).find(({ key }) => sources.has(key)) ?? {};
    if (!inhibition) return { changesAt };
    const { id, name } = inhibition;
    return { mute: { by: 'inhibition', id, until: null, name, alert_id: sources.get(key) }, changesAt };
  };
}

export function toReason({ by, name, until, alert_id }: Mute): Reason {
  return by === 'silence'
    ? { code: by, name, until: until ?? '' }
    : { code: by, name, alert_id: alert_id ?? '' };
}
