import { type Route, ROUTE_LIMITS, type RouteSettings, weekday } from '@tocsin/contracts';
import { type ComponentType, type ReactNode, useState } from 'react';
import {
  Button,
  CheckField,
  ChoicesField,
  type Draft,
  Fold,
  ListFault,
  type Part,
  partOf,
  RowsField,
  TextField,
  useFault,
} from '../../ui';
import type { FieldsProps } from '../collection/editor';
import { HoursFields } from '../collection/hours';
import { MatchField } from '../matching/match-field';
import { bodyOf, type ChildDraft, inherit, isGrouped, type RouteDraft, toChildDraft } from './draft';
import { Channels, Escalation, Flapping, Grouping, Reminders, type SettingProps, Timing } from './settings';
import { t } from './texts';
import { ChildSummary } from './tree';

/** What a child may have of its own, with the fields and the settings of each. */
const OVERRIDES = {
  channels: [Channels, 'channels'],
  grouping: [Grouping, 'group_by', 'group_wait', 'group_interval', 'group_for'],
  timing: [Timing, 'timing'],
  damp_flapping: [Flapping, 'damp_flapping'],
  reminders: [Reminders, 'repeat'],
  escalation: [Escalation, 'escalation'],
} satisfies Record<string, [ComponentType<SettingProps>, ...(keyof RouteSettings)[]]>;
type Override = keyof typeof OVERRIDES;

const WORKING_HOURS = { days: weekday.options.slice(0, 5), start: '09:00', end: '17:00' };

/** A list that a route may leave out. */
function orEmpty<Item>(part: Part<Item[] | undefined>): Part<Item[]> {
  return { ...part, value: part.value ?? [] };
}

/** Shows `values`, and writes each change to the child. */
function nestDraft<Values extends Partial<ChildDraft>>(
  child: Part<ChildDraft>,
  values: Values,
): Draft<Values> {
  const change = (changes: object): void => child.onChange({ ...child.value, ...changes });
  return {
    values,
    change,
    field: (name) => ({
      name: `${child.name}.${name}`,
      value: values[name],
      onChange: (value) => change({ [name]: value }),
    }),
  };
}

function Hours({ draft }: { draft: Pick<Draft<ChildDraft>, 'field'> }): ReactNode {
  const names = ['active_hours', 'muted_hours'] as const;
  return (
    <Fold title={t('hours')} isUsed={names.some((name) => draft.field(name).value?.length)}>
      {names.map((name) => (
        <RowsField
          key={name}
          {...orEmpty(draft.field(name))}
          label={t(name)}
          add={t('addHours')}
          blank={WORKING_HOURS}
          most={50}
        >
          {(hours) => <HoursFields {...hours} />}
        </RowsField>
      ))}
    </Fold>
  );
}

interface ChildProps {
  child: Part<ChildDraft>;
  parent: RouteSettings;
  depth: number;
}

function ChildFields({ child, parent, depth }: ChildProps): ReactNode {
  const draft = nestDraft(child, child.value);
  const settings = nestDraft(child, inherit(parent, child.value));
  const overrides = Object.keys(OVERRIDES) as Override[];
  const listSettings = (override: Override): (keyof RouteSettings)[] => {
    const [, ...names] = OVERRIDES[override];
    return names;
  };
  const own = overrides.filter((one) => listSettings(one).some((name) => child.value[name] !== undefined));

  // What a child takes over starts as its parent has it.
  function changeOwn(next: Override[]): void {
    const toggled = overrides.filter((one) => next.includes(one) !== own.includes(one));
    const changes = toggled.flatMap((one) =>
      listSettings(one).map((name) => [name, next.includes(one) ? parent[name] : undefined] as const),
    );
    draft.change(Object.fromEntries(changes));
  }

  return (
    <div className="stack">
      <TextField
        {...draft.field('name')}
        label={t('childName')}
        maxLength={200}
        value={child.value.name ?? ''}
        onChange={(name) => draft.change({ name: name || undefined })}
      />
      <MatchField
        label={t('match')}
        match={draft.field('match')}
        matchers={orEmpty(draft.field('matchers'))}
      />
      <CheckField label={t('continue')} {...draft.field('continue')} value={child.value.continue ?? false} />
      <ChoicesField
        name="own"
        label={t('own')}
        hint={t('ownHint')}
        choices={overrides.map((one) => [one, t(one)])}
        value={own}
        onChange={changeOwn}
      />
      {own.map((one) => {
        const [Fields] = OVERRIDES[one];
        return <Fields key={one} draft={settings} />;
      })}
      <Hours draft={draft} />
      {depth < ROUTE_LIMITS.depth && (
        <Children list={orEmpty(partOf(child, 'routes'))} parent={settings.values} depth={depth + 1} />
      )}
    </div>
  );
}

/** A tree can have a thousand routes, so the fields of each are made only once it is opened or has a fault. */
function Child({ isNew, ...props }: ChildProps & { isNew: boolean }): ReactNode {
  const [wasOpened, setOpened] = useState(isNew);
  const hasFault = useFault(props.child.name) !== undefined;
  return (
    <details
      open={wasOpened}
      onToggle={() => setOpened(true)}
      onInvalid={({ currentTarget }) => (currentTarget.open = true)}
    >
      <summary>
        <ChildSummary route={bodyOf({ ...props.child.value, routes: undefined })} parent={props.parent} />
      </summary>
      {(wasOpened || hasFault) && <ChildFields {...props} />}
    </details>
  );
}

function Children({
  list,
  parent,
  depth,
}: Omit<ChildProps, 'child'> & { list: Part<ChildDraft[]> }): ReactNode {
  const { name, value, onChange } = list;
  const [addedKey, setAddedKey] = useState<number>();

  function add(): void {
    const child = toChildDraft({ matchers: [''], channels: parent.channels });
    setAddedKey(child.key);
    onChange([...value, child]);
  }

  const move = (child: ChildDraft, to: number): void =>
    onChange(value.filter((one) => one !== child).toSpliced(to, 0, child));

  return (
    <Fold title={t('children')} isUsed={value.length > 0}>
      <fieldset name={name} className="list-field" aria-label={t('children')}>
        <small className="quiet">{t('childrenHint')}</small>
        {value.map((child, at) => {
          const words = { route: child.name ?? t('nth', { place: at + 1 }) };
          const part = {
            name: `${name}.${at}`,
            value: child,
            onChange: (next: ChildDraft) => onChange(value.with(at, next)),
          };
          return (
            <div key={child.key} className="child-route" role="group" aria-label={words.route}>
              <Child child={part} isNew={child.key === addedKey} {...{ parent, depth }} />
              <div>
                <Button
                  look="quiet"
                  icon="up"
                  label={t('up', words)}
                  busy={at === 0}
                  onClick={() => move(child, at - 1)}
                />
                <Button
                  look="quiet"
                  icon="down"
                  label={t('down', words)}
                  busy={at === value.length - 1}
                  onClick={() => move(child, at + 1)}
                />
                <Button
                  look="quiet"
                  icon="close"
                  label={t('remove', words)}
                  onClick={() => onChange(value.toSpliced(at, 1))}
                />
              </div>
            </div>
          );
        })}
        <ListFault name={name} />
        <Button icon="add" onClick={add}>
          {t('addChild')}
        </Button>
      </fieldset>
    </Fold>
  );
}

export function RouteFields({ draft }: FieldsProps<Route, RouteDraft>): ReactNode {
  const { values } = draft;
  return (
    <>
      <MatchField
        label={t('match')}
        match={draft.field('match')}
        matchers={orEmpty(draft.field('matchers'))}
      />
      <CheckField label={t('fallback')} {...draft.field('fallback')} />
      <Channels draft={draft} />
      <div className="columns">
        <Timing draft={draft} />
        <Flapping draft={draft} />
      </div>
      <Fold title={t('grouping')} isUsed={isGrouped(values)}>
        <Grouping draft={draft} />
      </Fold>
      <Fold title={t('untilAcknowledged')} isUsed={values.repeat !== null || values.escalation.length > 0}>
        <Reminders draft={draft} />
        <Escalation draft={draft} />
      </Fold>
      <Hours draft={draft} />
      <Children list={orEmpty(draft.field('routes'))} parent={values} depth={1} />
    </>
  );
}
