const { spawnSync } = require('node:child_process');
const { join, resolve } = require('node:path');

const ROOT = resolve(__dirname, '..');

/** Runs a step in the project's folder. Its output goes to standard error, which `--json` leaves free. */
function run(command, args, env = {}) {
  const { status, signal, error } = spawnSync(command, args, {
    cwd: ROOT,
    env: { ...process.env, ...env },
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) {
    throw new Error(
      `${[command, ...args].join(' ')} failed: ${error?.message ?? signal ?? `exit code ${status}`}`,
    );
  }
}

/**
 * Becomes a built program, in this process, so that it gets the arguments and signals as they are.
 * package.json says `exec` for the same reason: npm signals its shell, and dash passes nothing on.
 */
function become(program, ...args) {
  const file = join(ROOT, 'dist', program);
  process.argv.splice(1, 1, file, ...args);
  require(file);
}

/** A script that cannot go on ends with the reason, not with a stack trace. */
async function script(body) {
  try {
    await body();
  } catch (error) {
    console.error(error.message);
    process.exit(1);
  }
}

module.exports = { ROOT, become, run, script };
