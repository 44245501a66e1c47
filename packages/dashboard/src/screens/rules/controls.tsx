import type { Rule } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { useAction } from '../../api/hooks';
import { useMay } from '../../api/session';
import { Badge, Button, ConfirmButton, toast } from '../../ui';
import { t } from './texts';

interface ControlProps {
  rule: Rule;
  /** In a row of the list, a button shows only its icon. */
  isCompact?: boolean;
}

/** For a role that may not change it, it only tells. */
export function EnabledSwitch({ rule: { id, name, enabled } }: ControlProps): ReactNode {
  const turn = useAction(
    async (client, to: boolean) =>
      // The whole rule is replaced, so it is read afresh first.
      client.replaceRule({ id, body: { ...(await client.getRule({ id })), enabled: to } }),
    {
      onDone({ enabled: isOn, warnings = [] }) {
        if (!isOn) toast(t('turnedOff', { name }));
        for (const warning of warnings) toast(t('doubt', { warning }), 'red');
      },
    },
  );
  if (!useMay()('replaceRule'))
    return <Badge tone={enabled ? 'green' : 'grey'}>{t(enabled ? 'on' : 'off')}</Badge>;
  return (
    <button
      type="button"
      role="switch"
      className="rule-switch"
      aria-label={t('switchNamed', { name })}
      title={t(enabled ? 'enabledHint' : 'off')}
      aria-checked={enabled}
      onClick={() => turn.isPending || turn.mutate(!enabled)}
    />
  );
}

export function RunButton({ rule: { id, name, enabled }, isCompact }: ControlProps): ReactNode {
  const run = useAction((client) => client.evaluateRules({ body: { rule_ids: [id] } }), {
    onDone({ findings, rules_evaluated }) {
      const isSkipped = rules_evaluated === 0;
      toast(t('ran', { findings, skipped: String(isSkipped) }), isSkipped ? 'red' : 'green');
    },
  });
  if (!useMay()('evaluateRules') || !enabled) return null;
  return (
    <Button
      icon="play"
      busy={run.isPending}
      onClick={() => run.mutate()}
      {...(isCompact && { look: 'quiet', label: t('runNamed', { name }) })}
    >
      {!isCompact && t('runNow')}
    </Button>
  );
}

export function DeleteButton({
  rule: { id, name },
  isCompact,
  onDone,
}: ControlProps & { onDone?: () => void }): ReactNode {
  if (!useMay()('deleteRule')) return null;
  return (
    <ConfirmButton
      icon="trash"
      look={isCompact ? 'quiet' : 'plain'}
      title={t('deleteNamed', { name })}
      submit={t('delete')}
      send={(client) => client.deleteRule({ id })}
      onDone={onDone}
    >
      {t('deleteText')}
    </ConfirmButton>
  );
}
