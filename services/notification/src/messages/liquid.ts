import { displayNumber } from '@tocsin/runtime';
import {
  Context,
  Drop,
  filters,
  Liquid,
  ParseError,
  type Template,
  Tokenizer,
  toValue,
  TypeGuards,
} from 'liquidjs';

/** The work that one rendering may do, in characters read or made. Counted and not timed, so load changes no message. */
const BUDGET = 1_000_000;
const COST_OF_A_STEP = 500;

const REFUSED_TAGS = ['include', 'render', 'layout', 'block', 'tablerow'];

/** Left out are those that write HTML, draw at random, evaluate text or can nest lists without bound. */
const FILTERS = `abs at_least at_most ceil divided_by floor minus modulo plus round times
  append capitalize downcase lstrip prepend remove remove_first replace replace_first rstrip slice split
  strip strip_newlines truncate truncatewords upcase url_decode url_encode
  compact first join last map reverse sort sort_natural sum uniq`.split(/\s+/);
const FILTERS_THAT_TAKE_NOTHING = ['default', 'json', 'size'];

export interface Setting {
  /** What is shown for a value that is not there. */
  placeholder: string;
  /** What the `date` filter takes for "now". */
  now: string;
}

function measure(value: unknown): number {
  if (Array.isArray(value)) return value.reduce((size: number, item) => size + 1 + measure(item), 0);
  return typeof value === 'string' ? value.length : 0;
}

/** Liquid charges only for what filters make. This charges for steps and reads too, which bounds loops and output. */
class Rendering extends Context {
  constructor(
    variables: object,
    readonly setting: Setting,
  ) {
    super(variables, liquid.options, { sync: true }, { liquid });
    this.renderLimit.check = () => this.memoryLimit.use(COST_OF_A_STEP);
  }

  override readProperty(...[owner, key]: Parameters<Context['readProperty']>): unknown {
    // Liquid exempts its own objects, such as `forloop`, from `ownPropertyOnly`.
    if (owner instanceof Drop && toValue(key) in Object.prototype) return undefined;
    const value: unknown = super.readProperty(owner, key);
    this.memoryLimit.use(measure(value));
    return value;
  }
}

type Filter = (this: { context: Context }, value: unknown, ...args: unknown[]) => unknown;

const builtIn = (name: string): Filter => filters[name] as Filter;
const readSetting = ({ context }: { context: Context }): Setting => (context as Rendering).setting;

/** So that `missing | plus: 1` shows the placeholder, and not a number that nobody sent. */
function keepingMissing(filter: Filter): Filter {
  return function (value, ...args) {
    return value == null ? value : filter.call(this, value, ...args);
  };
}

const date: Filter = function (value, ...args) {
  return builtIn('date').call(
    this,
    value === 'now' || value === 'today' ? readSetting(this).now : value,
    ...args,
  );
};

/** Far larger exponents would be written out digit by digit. */
const DECIMAL = /^-?\d{1,100}(\.\d{1,100})?(e[+-]?\d{1,3})?$/i;

const number: Filter = (value) => {
  const text = typeof value === 'number' ? String(value) : value;
  return typeof text === 'string' && DECIMAL.test(text) ? displayNumber(text) : value;
};

const show: Filter = function (output): string {
  const value: unknown = toValue(output);
  if (value == null) return readSetting(this).placeholder;
  if (Array.isArray(value)) return value.map((item) => show.call(this, item)).join(', ');
  return typeof value === 'string' ? value : String(builtIn('json').call(this, value));
};

function createLiquid(): Liquid {
  const engine = new Liquid({
    templates: {},
    strictFilters: true,
    ownPropertyOnly: true,
    memoryLimit: BUDGET,
    timezoneOffset: 0,
    locale: 'en-US',
    dateFormat: '%Y-%m-%d %H:%M:%S',
    outputEscape: show as (value: unknown) => string,
  });
  for (const name of REFUSED_TAGS) delete engine.tags[name];
  for (const name of Object.keys(engine.filters))
    if (!FILTERS_THAT_TAKE_NOTHING.includes(name)) delete engine.filters[name];
  for (const name of FILTERS) engine.registerFilter(name, keepingMissing(builtIn(name)));
  engine.registerFilter('date', date);
  engine.registerFilter('number', number);
  return engine;
}

const liquid = createLiquid();

export type Compiled = Template[];

/** Throws a `LiquidError` for what is not Liquid, or is not allowed. */
export function compile(source: string): Compiled {
  // A range is built in one step, which never ends if its bounds are past 2^53.
  const range = new Tokenizer(source)
    .readTopLevelTokens(liquid.options)
    .find((token) => !TypeGuards.isHTMLToken(token) && /\(.*\.\./s.test(token.getText()));
  if (range) throw new ParseError(new Error('ranges such as (1..5) are not allowed'), range);
  return liquid.parse(source);
}

/** Throws once the budget is spent. */
export function run(compiled: Compiled, variables: object, setting: Setting): string {
  return String(liquid.renderSync(compiled, new Rendering(variables, setting)));
}
