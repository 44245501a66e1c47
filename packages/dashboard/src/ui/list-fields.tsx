import './list-fields.css';
import { type ReactNode, useId, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { Button } from './button';
import { type Choices, Field } from './fields';
import { ListFault, useFault } from './form';
import type { Part } from './part';
import { t } from './texts';

interface ListProps<Item> extends Part<Item[]> {
  label: string;
  hint?: string;
}

interface ChoicesProps<Value extends string> extends ListProps<Value> {
  choices: Choices<NoInfer<Value>>;
}

/** Any of a few. A value that is not among the choices is shown after them, so that it is not lost. */
export function ChoicesField<Value extends string>(props: ChoicesProps<Value>): ReactNode {
  const { name, label, hint, value, onChange, choices } = props;
  const noteId = useId();
  const fault = useFault(name);
  const note = fault ?? hint;
  const unlisted = value.filter((one) => !choices.some(([choice]) => choice === one));
  return (
    <fieldset className="list-field" aria-describedby={note && noteId}>
      <legend>{label}</legend>
      <div className="choices">
        {[...choices, ...unlisted.map((one) => [one, one] as const)].map(([choice, text]) => (
          <label key={choice}>
            <input
              type="checkbox"
              name={name}
              aria-invalid={fault !== undefined}
              checked={value.includes(choice)}
              onChange={({ target }) =>
                onChange(target.checked ? [...value, choice] : value.filter((one) => one !== choice))
              }
            />
            {text}
          </label>
        ))}
      </div>
      {note && (
        <small id={noteId} className={fault ? 'fault' : 'quiet'}>
          {note}
        </small>
      )}
    </fieldset>
  );
}

export function Suggestions({ id, children }: { id: string; children: readonly string[] }): ReactNode {
  return (
    <datalist id={id}>
      {children.map((text) => (
        <option key={text} value={text} />
      ))}
    </datalist>
  );
}

interface TagsProps extends ListProps<string> {
  required?: boolean;
  suggestions?: readonly string[];
}

/** Any texts. Enter starts the next, and the one being typed counts already, so that saving cannot lose it. */
export function TagsField({ value, onChange, required, suggestions = [], ...field }: TagsProps): ReactNode {
  const listId = useId();
  const input = useRef<HTMLInputElement>(null);
  const [lastTyped, setTyped] = useState('');
  const typed = value.at(-1) === lastTyped.trim() ? lastTyped : '';
  const entered = typed ? value.slice(0, -1) : value;
  return (
    <Field {...field}>
      {(control) => (
        <div className="tags">
          {entered.map((tag, at) => (
            <span key={at}>
              {tag}
              <Button
                look="quiet"
                icon="close"
                label={t('remove', { what: tag })}
                onClick={() => (onChange(value.toSpliced(at, 1)), input.current?.focus())}
              />
            </span>
          ))}
          <input
            {...control}
            ref={input}
            list={listId}
            autoComplete="off"
            autoCapitalize="off"
            enterKeyHint="enter"
            required={required && value.length === 0}
            placeholder={entered.length > 0 ? '' : t('enterAddsAnother')}
            value={typed}
            onChange={({ target: { value: text } }) => {
              setTyped(text);
              onChange(text.trim() ? [...entered, text.trim()] : entered);
            }}
            onKeyDown={(event) => {
              if (event.key !== 'Enter' || !typed || event.nativeEvent.isComposing) return;
              event.preventDefault();
              setTyped('');
            }}
          />
          <Suggestions id={listId}>{suggestions.filter((text) => !entered.includes(text))}</Suggestions>
        </div>
      )}
    </Field>
  );
}

interface RowsProps<Row> extends ListProps<Row> {
  /** The text of the button that adds `blank`. */
  add: string;
  blank: NoInfer<Row>;
  most?: number;
  children: (row: Part<Row>) => ReactNode;
}

/** A list whose entries each have fields of their own. */
export function RowsField<Row>(props: RowsProps<Row>): ReactNode {
  const { name, label, hint, value, onChange, add, blank, most = Infinity, children } = props;
  const element = useRef<HTMLFieldSetElement>(null);
  function changeAndFocus(rows: Row[], selector: string): void {
    flushSync(() => onChange(rows));
    element.current?.querySelector<HTMLElement>(selector)?.focus();
  }
  return (
    <fieldset ref={element} name={name} className="list-field">
      <legend>{label}</legend>
      {hint && <small className="quiet">{hint}</small>}
      {value.map((row, at) => (
        <div key={at} className="list-row">
          <div>
            {children({
              name: `${name}.${at}`,
              value: row,
              onChange: (next) => onChange(value.with(at, next)),
            })}
          </div>
          <Button
            look="quiet"
            icon="close"
            label={t('remove', { what: `${label} ${at + 1}` })}
            onClick={() => changeAndFocus(value.toSpliced(at, 1), ':scope > .button')}
          />
        </div>
      ))}
      <ListFault name={name} />
      {value.length < most && (
        <Button
          icon="add"
          onClick={() =>
            changeAndFocus([...value, blank], ':scope > .list-row:last-of-type :is(input, select)')
          }
        >
          {add}
        </Button>
      )}
    </fieldset>
  );
}
