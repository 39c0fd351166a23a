const { mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

const systemFolder = tmpdir();

/**
 * Jest's global set-up: gives the run a temporary folder of its own, and removes it at the end.
 * A test cannot do that itself, as the `process` that it sees never emits `exit`.
 */
module.exports = () => {
  const folder = mkdtempSync(join(systemFolder, 'clinch-test-'));
  process.env.TMPDIR = folder;
  process.once('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
};
