import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

/** Runs the parts named on the command line, or all of them, in the order of their file names. */
async function main(wanted: readonly string[]): Promise<void> {
  const folder = join(__dirname, 'parts');
  const files = readdirSync(folder).filter((file) => file.endsWith('.js'));
  const parts = new Map(files.map((file) => [file.replace(/^\d+-|\.js$/g, ''), join(folder, file)]));
  const unknown = wanted.filter((name) => !parts.has(name));
  if (unknown.length > 0)
    throw new Error(`No part is named ${unknown.join(', ')}. There are: ${[...parts.keys()].join(', ')}`);
  for (const [name, file] of parts) {
    if (wanted.length > 0 && !wanted.includes(name)) continue;
    console.log(`\n# ${name}\n`);
    await (createRequire(__filename)(file) as { run(): Promise<void> }).run();
  }
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error);
  process.exit(1);
});
