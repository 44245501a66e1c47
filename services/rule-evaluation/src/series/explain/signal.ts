import { type AlertLead, type Branch, MINUTE, type SignalQuestion, type Step } from '@tocsin/contracts';
import { counted, endsIn, listed, quoted, unavailable, unique, when } from '@tocsin/runtime';
import type { Value } from '../../engine/condition';
import { findNextRun, hasRuns, planRule } from '../../engine/plan';
import { findNextChange } from '../../engine/state';
import { lagOf, type Probe } from '../../explain/probe';
import {
  absenceOf,
  leftOut,
  noRule,
  passedBy,
  RULES_SHOWN,
  rulesThen,
  ruleStep,
  type Said,
  sortOut,
  withChanges,
} from '../../explain/rules-then';
import type { SeriesKind, Signal } from '../../sources';
import type { Addition } from '../../sources/source';
import { toFinding } from '../findings';
import type { StoredSeriesRule } from '../rule-sets';
import { countPending } from './rule';
import { explainSkip, takeSignal } from './skips';
import { readStandings } from './states';
import { describeMeasure, readValue } from './wording';
import { type Look, readValues } from './values';

function makeLead({ rule, taken, at }: Look, expects: AlertLead['expects'], now: number): AlertLead {
  const plan = planRule(rule);
  const transition = { from: 'ok', level: 'in_alarm', at, until: at, value: 0 } as const;
  const finding = toFinding({ ...transition, ...taken, rule, plan, examples: [], order: 0, episode: 0 }, at);
  const until = plan.runs ? now : expects === 'end' ? at + MINUTE : plan.timing.findExit(at);
  return { finding, expects, from: at, until };
}

function judgeRun(look: Look, now: number): Branch {
  const { rule, at, standing } = look;
  const steps = [ruleStep(rule, at, ['matched', `matched it with ${quoted(rule.query ?? '')}.`])];
  const plan = planRule(rule, Date.parse(rule.created_at));
  const isOpen = standing?.state?.level === 'in_alarm';
  const isPending = standing && countPending(standing) > 0 && (standing.state?.reportedAt ?? 0) <= at;
  if (isPending && (isOpen || plan.runs?.origin !== undefined || plan.timing.findExit(at) > now)) {
    const runAt = findNextRun(plan, (isOpen ? standing.state?.reportedAt : undefined) ?? at);
    const decides =
      isOpen || plan.runs?.origin !== undefined
        ? `It decides at its next run, at ${when(runAt, now)}.`
        : `This one counts until ${when(runAt, now)}.`;
    const progress = `has ${counted(countPending(standing), 'match', 'matches')} so far and needs ${rule.threshold}. ${decides}`;
    return endsIn('waiting', ruleStep(rule, now, ['waiting', progress]), steps);
  }
  const said: Said =
    rule.threshold === '1'
      ? ['no_alert', 'has no alert with this entry. That is still on its way.']
      : [
          'not_crossed',
          `needs ${rule.threshold} matches in one interval. It has no alert with this entry, so there will have been fewer.`,
        ];
  const otherwise = ruleStep(rule, now, said);
  const ending = { status: rule.threshold === '1' ? 'unknown' : 'not_told', why: otherwise.reason } as const;
  return { steps, ending, lead: { ...makeLead(look, 'later', now), otherwise } };
}

/** What it means that the rule held, if there turns out to be no alert. */
function explainNoAlert(
  { rule, standing }: Look,
  until: number,
  now: number,
): [Branch['ending']['status'], Step] {
  const say = (...said: Said): Step => ruleStep(rule, now, said);
  const { state } = standing ?? {};
  const change = state?.level === 'ok' ? findNextChange(state, planRule(rule)) : undefined;
  if (rule.for && change && (state?.warningSince ?? 0) <= until) {
    const held = `It has held since ${when(state?.warningSince ?? 0, now)}, and fires at ${when(change.at, now)} if that lasts.`;
    return ['waiting', say('waiting', `must hold for ${rule.for}. ${held}`)];
  }
  if (state && state.level !== 'ok' && now <= until)
    return [
      'waiting',
      say('behind', 'holds, but its alert is not stored yet: that is on its way to the enrichment service.'),
    ];
  if (rule.for)
    return [
      'not_told',
      say(
        'no_alert',
        `must hold for ${rule.for} and raised no alert, so the condition will have ended sooner.`,
      ),
    ];
  const cause =
    planRule(rule).onSilence === 'fires'
      ? 'Too few signals count only once Tocsin has listened to the subject for a whole window.'
      : 'The figure takes in signals that were counted later, so it may not have held at that moment.';
  return ['not_told', say('no_alert', `has no alert from that time. ${cause}`)];
}

function judgeWindow(look: Look, value: Value | null, now: number): Branch {
  const { rule, taken, at } = look;
  const { level, lingers, comparison } = readValue(rule, value);
  const figure = `looked at it. With it, ${describeMeasure(rule, taken.labels)} was ${comparison}.`;
  if (level !== 'ok') {
    const lead = makeLead(look, 'alert', now);
    const [status, otherwise] = explainNoAlert(look, lead.until, now);
    const steps = [ruleStep(rule, at, ['crossed', figure])];
    return { steps, ending: { status, why: otherwise.reason }, lead: { ...lead, otherwise } };
  }
  const story = endsIn('not_told', ruleStep(rule, at, [value === null ? 'no_data' : 'not_crossed', figure]));
  const expects = lingers ? 'alert' : risesWithSignals(rule) ? 'later' : rule.auto_resolve !== false && 'end';
  return expects ? { ...story, lead: makeLead(look, expects, now) } : story;
}

/** More signals can only bring a `<` rule further from its alert. */
const risesWithSignals = ({ operator }: StoredSeriesRule): boolean => !operator?.startsWith('<');

/** While evaluation has not got as far as the signal, a missing alert may be yet to come. */
function delay(branch: Branch, lag: Step): Branch {
  if (!branch.lead?.otherwise) return branch;
  return {
    ...branch,
    ending: { status: 'waiting', why: lag.reason },
    lead: { ...branch.lead, otherwise: lag },
  };
}

function explainNoRule(signal: Signal, rules: readonly StoredSeriesRule[], at: number): Branch {
  if ('index' in signal)
    return noRule(at, 'The tenant has no log rules, and an entry raises an alert only by matching one.');
  const types = unique(rules.flatMap((rule) => (rule.kind === 'event' ? quoted(rule.event_type) : [])));
  const others = types.length > 0 ? `They watch ${listed(types)}.` : 'It has no event rules.';
  return noRule(at, `No rule of the tenant watches events of type ${quoted(signal.event_type)}. ${others}`);
}

export async function judgeSignal(
  probe: Probe,
  question: SignalQuestion,
  { kind, signal }: { kind: SeriesKind; signal: Signal },
): Promise<Branch[]> {
  const { now } = probe;
  const { taken_at: at } = question;
  const all = await rulesThen(probe, kind, question);
  const watching = all.filter(
    ({ rule }) => rule.kind === 'log' || ('event_type' in signal && rule.event_type === signal.event_type),
  );
  if (watching.length === 0)
    return [
      explainNoRule(
        signal,
        all.map(({ rule }) => rule),
        at,
      ),
    ];

  const { looked, skips } = sortOut(
    watching,
    (rule) => absenceOf(rule, hasRuns(rule) ? signal.at : at, now) ?? explainSkip(rule, signal, at),
  );
  const shown = await Promise.all(
    looked.slice(0, RULES_SHOWN).map(async (one) => {
      const taken = takeSignal(one.rule, signal) as Addition;
      const [standing] = await readStandings(probe, one.rule.id, taken);
      return { one, look: { rule: one.rule, taken, at, standing } };
    }),
  );
  const windowed = shown.map(({ look }) => look).filter(({ rule }) => !hasRuns(rule));
  const [values, lag] = await Promise.all([
    readValues(probe, windowed).catch(() => undefined),
    lagOf(probe, { kind, tenant_id: signal.tenant_id }),
  ]);
  if (!values) return [unavailable('ingestion', now)];

  const judged = shown.map(({ one, look }) => {
    const branch = hasRuns(look.rule)
      ? judgeRun(look, now)
      : judgeWindow(look, values[windowed.indexOf(look)] ?? null, now);
    return withChanges(lag && lag.upTo <= at ? delay(branch, lag.step) : branch, one, at, now);
  });
  // Rules of other indices are the least likely to be the one that was meant.
  if (kind === 'log')
    skips.sort((a, b) => Number(a.skip[0] === 'out_of_scope') - Number(b.skip[0] === 'out_of_scope'));
  // A rule that is saved or enabled later counts the signals that are already in its window.
  const passed = passedBy(skips, at, now).map((branch, position) => {
    const current = position < RULES_SHOWN ? skips[position]?.current : undefined;
    const taken =
      current &&
      !hasRuns(current) &&
      risesWithSignals(current) &&
      !explainSkip(current, signal, at) &&
      takeSignal(current, signal);
    return taken ? { ...branch, lead: makeLead({ rule: current, taken, at }, 'later', now) } : branch;
  });
  return [...judged, ...leftOut(looked.length, now, { looked: true }), ...passed];
}
