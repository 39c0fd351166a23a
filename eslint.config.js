const js = require('@eslint/js');
const { defineConfig } = require('eslint/config');
const typescript = require('typescript-eslint');

/** What each library may import. docs/architecture.md draws the same graph. */
const PURE = {
  election: [],
  protocol: ['election'],
  strategy: ['election'],
  count: ['election', 'protocol'],
  dispatch: ['election', 'protocol', 'strategy', 'count'],
  compare: ['election', 'strategy', 'dispatch', 'generate'],
  generate: ['election'],
  reports: ['election', 'protocol'],
};
const IMPURE = {
  audit: ['election', 'protocol', 'count'],
  formats: ['election', 'protocol', 'count'],
  cvr: ['election', 'protocol', 'formats'],
  ballot: ['election', 'protocol'],
  'private-redis': [],
  store: ['election', 'protocol', 'count', 'audit'],
  queues: ['election', 'protocol'],
  service: ['election', 'protocol', 'count', 'dispatch', 'audit', 'store', 'queues'],
  station: ['election', 'protocol', 'store', 'service'],
};

const TESTS = ['**/*.spec.ts', '**/testing/**', 'test/**'];
const LEAVES_ITS_FOLDER = {
  regex: '^(\\.\\./)+(apps|libs|[a-z-]+/src)/',
  message: 'Import a library as #name.',
};

function layer(name, allowed, pure) {
  const patterns = [
    LEAVES_ITS_FOLDER,
    {
      regex: `^#(?!(${allowed.join('|')})$)`,
      message: `libs/${name} may import: ${allowed.join(', ') || 'nothing'}.`,
    },
  ];
  if (pure)
    patterns.push({ regex: '^[^.#]', message: 'A pure library imports no package and nothing of Node.' });
  const purity = {
    'no-restricted-globals': ['error', 'Date', 'process', 'performance', 'setTimeout', 'fetch'],
    'no-restricted-properties': ['error', { object: 'Math', property: 'random' }],
  };
  return {
    files: [`libs/${name}/**/*.ts`],
    ignores: TESTS,
    rules: { 'no-restricted-imports': ['error', { patterns }], ...(pure ? purity : {}) },
  };
}

module.exports = defineConfig(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  {
    files: ['**/*.{ts,tsx,mts}'],
    extends: [typescript.configs.recommended],
    rules: { eqeqeq: 'error' },
  },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: TESTS, rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  {
    files: ['**/*.{js,cjs,mjs}'],
    languageOptions: {
      globals: Object.fromEntries(
        'require module exports __dirname process console fetch URL Buffer AbortController setTimeout'
          .split(' ')
          .map((name) => [name, 'readonly']),
      ),
    },
  },
  Object.entries(PURE).map(([name, allowed]) => layer(name, allowed, true)),
  Object.entries(IMPURE).map(([name, allowed]) => layer(name, allowed, false)),
);
