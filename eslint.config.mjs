import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';

const tests = ['**/*.test.ts', '**/test/**'];

const climbingOut = {
  regex: '^(\\.\\./)+(packages|services|[a-z-]+/(src|dist))(/|$)|^@tocsin/[^/]+/',
  message: 'Import another package by its name alone.',
};

const SCHEMAS = '(ingestion|aggregation|rule_evaluation|enrichment|notification|gateway)';
/** `schema.table`, but not a queue or a host with such a part in its name. */
const NAMES_A_TABLE = `/(?<![\\w.])${SCHEMAS}\\.[a-z_]+(?![\\w.])|search_path/`;

/** Lets `files` import only the named workspace packages; their tests may add the testkit. */
function boundary(files, allowed, more = []) {
  const rule = (names) => ({
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          climbingOut,
          { regex: `^@tocsin/(?!(${names.join('|')})$)`, message: `Allowed here: ${names.join(', ')}.` },
          ...more,
        ],
      },
    ],
  });
  return [
    { files: [files], ignores: tests, rules: rule(allowed) },
    { files: tests.map((test) => [files, test]), rules: rule([...allowed, 'testkit']) },
  ];
}

export default defineConfig(
  { ignores: ['**/dist/', '.tocsin/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: ['error', 'always', { null: 'ignore' }] } },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: tests,
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  { files: tests, extends: [typescript.configs.recommended], languageOptions: { globals: globals.jest } },
  boundary('services/**/*.ts', ['contracts', 'runtime']),
  boundary('packages/{runtime,client}/**/*.ts', ['contracts']),
  boundary('packages/dashboard/**/*.{ts,tsx}', ['contracts', 'client']),
  {
    files: ['packages/dashboard/src/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  boundary(
    'packages/contracts/**/*.ts',
    ['contracts'],
    [{ regex: '^node:', message: 'Contracts do no I/O.' }],
  ),
  {
    files: ['packages/acceptance/src/chaos/{check*,records}.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: '^(?!\\./(check|records))', message: 'The checker shares no code with Tocsin.' },
          ],
        },
      ],
    },
  },
  {
    files: ['packages/acceptance/test/**/*.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        ...[
          `Literal[value=${NAMES_A_TABLE}]`,
          `TemplateElement[value.raw=${NAMES_A_TABLE}]`,
          'ImportSpecifier[imported.name="holdLocks"]',
        ].map((selector) => ({
          selector,
          message:
            'A whole-system test uses only the public interface. A test of a store belongs in its service.',
        })),
      ],
    },
  },
  {
    files: ['services/**/*.ts', 'packages/runtime/**/*.ts'],
    ignores: [...tests, 'packages/runtime/src/clock.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        ...[
          'NewExpression[callee.name="Date"][arguments.length=0]',
          'MemberExpression[object.name=/^Date(Time)?$/][property.name="now"]',
          'TemplateElement[value.raw=/(\\bnow\\(\\)|current_timestamp|clock_timestamp)/i]',
        ].map((selector) => ({ selector, message: 'Time comes from the injected clock, in SQL too.' })),
      ],
    },
  },
);
