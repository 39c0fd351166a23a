import { Command } from 'commander';
import { Exit } from '../../apps/cli/src/exit';

/** Runs a command that ends by itself in this process, which spares the time to load it again. */
export async function clinchHere(args: string[]) {
  const program = new Command().exitOverride();
  jest.requireActual(`../../apps/cli/src/commands/${args[0]}`).declare(program);
  const said = { code: 0, stdout: '', stderr: '' };
  const spies = [
    jest.spyOn(console, 'log').mockImplementation((line) => (said.stdout += `${line}\n`)),
    jest.spyOn(console, 'error').mockImplementation((line) => (said.stderr += `${line}\n`)),
  ];
  try {
    await program.parseAsync(args, { from: 'user' });
    return said;
  } catch (error) {
    if (!(error instanceof Exit)) throw error;
    return { ...said, code: error.code, stderr: `${said.stderr}clinch: ${error.message}\n` };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}
