import { type Client, RefusedError } from '@tocsin/client';
import type { FieldError } from '@tocsin/contracts';
import { createContext, type ReactNode, useContext, useEffect, useRef, useState } from 'react';
import { useAction } from '../api/hooks';
import { Button, type Look } from './button';
import { describeFailure } from './failure';
import type { Part } from './part';
import { Notice } from './states';
import { t } from './texts';

export const FaultsContext = createContext<FieldError[]>([]);

function isAbout(name: string, { field }: FieldError): boolean {
  return field === name || field.startsWith(`${name}.`) || field.startsWith(`${name}[`);
}

/** What the API has said against the field of this name, or against a part of it. */
export function useFault(name: string): string | undefined {
  const faults = useContext(FaultsContext).filter((fault) => isAbout(name, fault));
  return (
    faults.map(({ field, cause }) => (field === name ? cause : `${field}: ${cause}`)).join('; ') || undefined
  );
}

/** What the API has said against a list as a whole. Its entries show their own faults. */
export function ListFault({ name }: { name: string }): ReactNode {
  const fault = useContext(FaultsContext).find(({ field }) => field === name);
  return (
    fault && (
      <small className="fault" role="alert">
        {fault.cause}
      </small>
    )
  );
}

export interface Draft<Values> {
  values: Values;
  change: (changes: Partial<Values>) => void;
  /** The props of the field that edits this value. */
  field: <Name extends keyof Values & string>(name: Name) => Part<Values[Name]>;
}

/** What a form holds so far. */
export function useDraft<Values extends object>(initial: Values): Draft<Values> {
  const [values, setValues] = useState(initial);
  const change = (changes: Partial<Values>): void => setValues((before) => ({ ...before, ...changes }));
  return {
    values,
    change,
    field: (name) => ({
      name,
      value: values[name],
      onChange: (value) => setValues((before) => ({ ...before, [name]: value })),
    }),
  };
}

interface FormProps<Result> extends Pick<Look, 'look'> {
  /** The text of its button. */
  submit: string;
  send: (client: Client) => Promise<Result>;
  onDone?: (result: Result) => void;
  onCancel?: () => void;
  children: ReactNode;
}

/** The API is the judge: each of its errors is shown at the field of that name, and the rest above the button. */
export function Form<Result>({
  submit,
  look = 'primary',
  send,
  onDone,
  onCancel,
  children,
}: FormProps<Result>): ReactNode {
  const element = useRef<HTMLFormElement>(null);
  const [refusal, setRefusal] = useState<{ faults: FieldError[]; rest?: string }>();

  function onError(error: Error): void {
    const faults = error instanceof RefusedError ? error.errors : [];
    const controls = Array.from(element.current?.querySelectorAll<HTMLInputElement>('[name]') ?? []);
    const isPlaced = (fault: FieldError): boolean =>
      controls.some(({ type, name }) => (type === 'fieldset' ? name === fault.field : isAbout(name, fault)));
    setRefusal({
      faults,
      rest: faults.length > 0 && faults.every(isPlaced) ? undefined : describeFailure(error),
    });
  }

  const action = useAction(send, { onDone, onError });
  useEffect(() => {
    element.current?.querySelectorAll('details:has(.fault)').forEach((fold) => fold.setAttribute('open', ''));
    element.current?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
    element.current?.querySelector('[role=alert]')?.scrollIntoView({ block: 'nearest' });
  }, [refusal]);

  return (
    <form
      ref={element}
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        setRefusal(undefined);
        action.mutate();
      }}
    >
      <FaultsContext value={refusal?.faults ?? []}>{children}</FaultsContext>
      {refusal?.rest && <Notice tone="red">{refusal.rest}</Notice>}
      <div className="row form-buttons">
        {onCancel && <Button onClick={onCancel}>{t('cancel')}</Button>}
        <Button type="submit" look={look} busy={action.isPending}>
          {submit}
        </Button>
      </div>
    </form>
  );
}
