const { chmodSync, existsSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { bin } = require('../package.json');
const { ensureDependencies } = require('./dependencies');
const schemas = require('./openapi-schemas');
const { fingerprint, removeOutputsOfDeletedSources } = require('./outputs');
const { ROOT, run, script } = require('./run');

const COMPILED = ['apps', 'bench', 'entries', 'libs'];
const SETTINGS = ['package.json', 'package-lock.json', 'tsconfig.json', 'tsconfig.build.json'];

const PARTS = [
  {
    name: 'service',
    inputs: [...SETTINGS, ...COMPILED],
    outputs: COMPILED.map((folder) => join('dist', folder)),
    make({ outputsIntact }) {
      // An incremental build trusts its notes, and would not bring back a file that was removed.
      if (!outputsIntact) rmSync(join(ROOT, 'dist/build.tsbuildinfo'), { force: true });
      removeOutputsOfDeletedSources(ROOT, COMPILED);
      run(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json']);
      chmodSync(join(ROOT, bin.clinch), 0o755);
    },
  },
  {
    name: 'openapi',
    inputs: [...SETTINGS, 'scripts/openapi-schemas.js', schemas.SOURCE, 'libs/election', 'libs/protocol'],
    outputs: [schemas.OUTPUT],
    make: () => schemas.writeSchemas(ROOT),
  },
  {
    name: 'web',
    inputs: [...SETTINGS, 'apps/web', 'libs'],
    outputs: ['dist/web'],
    make() {
      const args = ['node_modules/vite/bin/vite.js', 'build', 'apps/web', '--logLevel', 'warn'];
      run(process.execPath, args, { NODE_ENV: 'production' });
    },
  },
];

function buildIfStale({ name, inputs, outputs, make }) {
  const stamp = join(ROOT, 'dist', `${name}.stamp`);
  const [builtFrom, built] = existsSync(stamp) ? readFileSync(stamp, 'utf8').split(' ') : [];
  const sources = fingerprint(ROOT, inputs);
  const outputsIntact = built === fingerprint(ROOT, outputs);
  if (builtFrom === sources && outputsIntact) return;
  console.error(`Building the ${name} code…`);
  make({ outputsIntact });
  writeFileSync(stamp, `${sources} ${fingerprint(ROOT, outputs)}`);
}

/** Installs and builds whatever is missing or stale. */
function build() {
  // Vite and @fastify/static both `require` an ES module.
  if (!process.features.require_module) {
    throw new Error(`Clinch needs Node 20.19, 22.12 or later. This is Node ${process.versions.node}.`);
  }
  ensureDependencies(ROOT);
  PARTS.forEach(buildIfStale);
}

module.exports = { build };

// npm also runs this as `prepare` after `npm ci --omit=dev`, which has just left the build tools out on purpose.
const leftOutOnPurpose =
  process.env.npm_lifecycle_event === 'prepare' &&
  process.env.npm_command === 'ci' &&
  !existsSync(join(ROOT, 'node_modules/vite'));
if (require.main === module && !leftOutOnPurpose) script(build);
