import { execFile } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const CLINCH = resolve(__dirname, '../../dist/apps/cli/src/main.js');

/** Runs the built command to its end. */
export function clinch(args: string[], env: Record<string, string> = {}) {
  return new Promise<{ code: number; stdout: string; stderr: string }>((done) => {
    const options = { env: { ...process.env, ...env }, maxBuffer: 2 ** 30 };
    execFile(process.execPath, [CLINCH, ...args], options, (error, stdout, stderr) =>
      done({ code: error ? Number(error.code ?? -1) : 0, stdout, stderr }),
    );
  });
}

/** A new empty folder. It lies in the run's own temporary folder, which scripts/run-folder.js removes. */
export function temporaryFolder() {
  return mkdtempSync(join(tmpdir(), 't-'));
}
