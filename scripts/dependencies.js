const { lstatSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { run } = require('./run');

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

function installedVersion(root, path) {
  try {
    return readJson(root, path, 'package.json').version;
  } catch {
    return undefined;
  }
}

/** The packages of the lock file that are absent, or present in another version. */
function unmetPackages(root) {
  return Object.entries(readJson(root, 'package-lock.json').packages)
    .filter(([path, locked]) => {
      if (path === '') return false;
      const version = installedVersion(root, path);
      // An optional package is usually another platform's binary.
      return version === undefined ? !locked.optional : version !== locked.version;
    })
    .map(([path]) => path.replace(/.*node_modules\//, ''));
}

function ensureDependencies(root) {
  const unmet = unmetPackages(root);
  if (unmet.length === 0) return;
  // `npm ci` empties the folder first, and a linked one belongs to someone else too.
  if (lstatSync(join(root, 'node_modules'), { throwIfNoEntry: false })?.isSymbolicLink()) {
    console.error(
      `node_modules is a link and is left as it is. It differs from the lock file in: ${unmet.join(', ')}`,
    );
    return;
  }
  console.error('Installing dependencies…');
  // No dependency needs its install script, and our own `prepare` would call us again. The other flags
  // undo what NODE_ENV, `npm install --global` or `npm pack --dry-run` hand down.
  run('npm', [
    'ci',
    '--prefix',
    root,
    '--ignore-scripts',
    '--include=dev',
    '--global=false',
    '--dry-run=false',
  ]);
}

module.exports = { ensureDependencies, unmetPackages };
