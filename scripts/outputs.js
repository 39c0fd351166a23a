const { createHash } = require('node:crypto');
const { existsSync, readdirSync, rmSync, statSync } = require('node:fs');
const { join } = require('node:path');

/** The files at or under `path`, relative to `root`. */
function filesUnder(root, path) {
  const found = statSync(join(root, path), { throwIfNoEntry: false });
  if (!found?.isDirectory()) return found ? [path] : [];
  return readdirSync(join(root, path))
    .filter((name) => name !== 'node_modules')
    .sort()
    .flatMap((name) => filesUnder(root, join(path, name)));
}

/** Changes when one of the files is added, removed or written. */
function fingerprint(root, paths) {
  const hash = createHash('sha256');
  for (const file of paths.flatMap((path) => filesUnder(root, path))) {
    const { size, mtimeMs } = statSync(join(root, file));
    hash.update(`${file}\0${size}\0${mtimeMs}\n`);
  }
  return hash.digest('hex');
}

/** The compiler leaves these, and commands and benchmarks are found by listing their folder. */
function removeOutputsOfDeletedSources(root, folders) {
  for (const file of folders.flatMap((folder) => filesUnder(join(root, 'dist'), folder))) {
    if (!existsSync(join(root, file.replace(/\.(js|d\.ts)$/, '.ts')))) rmSync(join(root, 'dist', file));
  }
}

module.exports = { fingerprint, removeOutputsOfDeletedSources };
