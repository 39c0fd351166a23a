const { availableParallelism } = require('node:os');

const swc = {
  jsc: {
    target: 'es2022',
    parser: { syntax: 'typescript', decorators: true },
    transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
  },
};

module.exports = {
  roots: ['apps', 'libs', 'scripts', 'test'].map((folder) => `<rootDir>/${folder}`),
  testMatch: ['**/*.spec.ts'],
  transform: { '\\.ts$': ['@swc/jest', swc] },
  moduleNameMapper: {
    '^#([a-z-]+)$': '<rootDir>/libs/$1/src/index.ts',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
  // Each use of a global goes through the sandbox's interceptor, which can be most of a property test's time.
  sandboxInjectedGlobals: ['Math', 'Number', 'BigInt', 'String', 'Array', 'Object', 'JSON', 'Infinity'],
  globalSetup: '<rootDir>/scripts/run-folder.js',
  // Jest would leave a core free, which on two cores means one file at a time. Past four, the servers and
  // browsers that the tests start need the rest.
  maxWorkers: Math.min(4, availableParallelism()),
  testTimeout: 180_000,
};
