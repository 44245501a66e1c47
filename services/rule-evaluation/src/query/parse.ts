import { LIMITS } from '@tocsin/contracts';
import { EVERY_FIELD } from './batch';
import { type Clause, EVERYTHING, join } from './clause';
import { AMONG_TERMS, refuse } from './mistakes';
import { expectEndOfTerm, readField, readTerm, WORD } from './read-term';
import { QueryFault, Scanner } from './scanner';

const AND = /AND(?![^\s()"])|&&/y;
const OR = /OR(?![^\s()"])|\|\|/y;
const NOT = /NOT(?![^\s()"])|!(?!=)|-/y;
const REQUIRED = /\+/y;
const END_OF_GROUP = /\)|$/y;

interface Scope {
  field: string;
  depth: number;
}

function deeper({ field, depth }: Scope, at: number): Scope {
  if (depth < LIMITS.queryDepth) return { field, depth: depth + 1 };
  throw new QueryFault(
    at,
    `a query may be nested at most ${LIMITS.queryDepth} deep; remove some parentheses`,
  );
}

// The `lucene` package (2.1.1) has no precedence: it reads `a AND b OR c` as `a AND (b OR c)`.
/** One method for each level of precedence, the loosest first. Each leaves the scanner past any space. */
class Parser {
  private terms = 0;

  constructor(private readonly scanner: Scanner) {}

  /** Clauses side by side. As in Lucene, the optional ones count only when none is required. */
  sequence(scope: Scope): Clause {
    const { scanner } = this;
    const required: Clause[] = [];
    const exclusions: Clause[] = [];
    const optional: Clause[] = [];
    scanner.skipSpace();
    const start = scanner.at;
    do {
      const { at } = scanner;
      const [isRequired, isNegated] = [scanner.sees(REQUIRED), scanner.sees(NOT)];
      const clause = this.disjunction(scope);
      const excludes = isNegated && (at > start || clause.kind === 'not');
      if (excludes && clause.kind === 'any') {
        throw new QueryFault(at, 'with OR after it, this can be read two ways; put AND or OR before it');
      }
      (isRequired ? required : excludes ? exclusions : optional).push(clause);
    } while (!scanner.sees(END_OF_GROUP));
    if (required.length === 0 && optional.length > 0) required.push(join('any', optional));
    return join('all', [...required, ...exclusions]);
  }

  private disjunction(scope: Scope): Clause {
    const clauses: Clause[] = [];
    do {
      const { at } = this.scanner;
      const isRequired = this.scanner.sees(REQUIRED);
      clauses.push(this.conjunction(scope));
      if (isRequired && (clauses.length > 1 || this.scanner.sees(OR))) {
        throw new QueryFault(at, '+ requires a term and OR makes it optional; remove one of them');
      }
    } while (this.takeOperator(OR));
    return join('any', clauses);
  }

  private conjunction(scope: Scope): Clause {
    const clauses = [this.signed(scope)];
    while (this.takeOperator(AND)) clauses.push(this.signed(scope));
    return join('all', clauses);
  }

  private signed(scope: Scope): Clause {
    const { scanner } = this;
    const { at } = scanner;
    if (scanner.sees(/[+-][\s+-]/y)) {
      throw new QueryFault(
        at,
        'a sign goes straight before a term, as in -debug; to search for it, quote it',
      );
    }
    if (this.takeOperator(NOT)) return { kind: 'not', clause: this.signed(deeper(scope, at)) };
    if (this.takeOperator(REQUIRED)) return this.signed(scope);
    const clause = this.operand(scope);
    scanner.skipSpace();
    return clause;
  }

  private operand(scope: Scope): Clause {
    const { scanner } = this;
    const { at } = scanner;
    const operator = scanner.peek(AND) ?? scanner.peek(OR);
    if (operator)
      throw new QueryFault(at, `${operator} needs a term before it; add one, or remove ${operator}`);
    if (scanner.sees(END_OF_GROUP)) throw new QueryFault(at, 'expected a term, such as level:error');
    const named = readField(scanner);
    const field = named ?? scope.field;
    if (scanner.sees(/\(/y)) return this.group({ ...scope, field });
    if (named === undefined) refuse(AMONG_TERMS, scanner.peek(WORD) ?? '', at);
    if (++this.terms > LIMITS.queryTerms) {
      throw new QueryFault(
        at,
        `a query may have at most ${LIMITS.queryTerms} terms; use a range or a wildcard`,
      );
    }
    if (field === EVERY_FIELD && scanner.take(/\*(?![^\s)])/y)) return EVERYTHING;
    return readTerm(scanner, field);
  }

  private group(scope: Scope): Clause {
    const { scanner } = this;
    const { at } = scanner;
    scanner.take(/\(/y);
    const clause = this.sequence(deeper(scope, at));
    if (!scanner.take(/\)/y)) throw new QueryFault(at, 'this parenthesis is never closed; add a )');
    if (!scanner.sees(AND) && !scanner.sees(OR)) expectEndOfTerm(scanner);
    return clause;
  }

  private takeOperator(pattern: RegExp): boolean {
    const { scanner } = this;
    const { at } = scanner;
    const operator = scanner.take(pattern);
    if (!operator) return false;
    scanner.skipSpace();
    if (!scanner.sees(END_OF_GROUP)) return true;
    throw new QueryFault(at, `${operator} needs a term after it; add one, or remove ${operator}`);
  }
}

/** Throws a `QueryFault` for text that is not a query. */
export function parse(text: string): Clause {
  if (text.trim() === '') throw new QueryFault(0, 'the query is empty; write * to match every entry');
  if (text.length > LIMITS.queryLength) {
    throw new QueryFault(
      LIMITS.queryLength,
      `a query may have at most ${LIMITS.queryLength} characters; shorten it`,
    );
  }
  const scanner = new Scanner(text);
  const clause = new Parser(scanner).sequence({ field: EVERY_FIELD, depth: 0 });
  if (scanner.at === text.length) return clause;
  throw new QueryFault(scanner.at, 'this parenthesis closes nothing; remove it, or add a ( before it');
}
