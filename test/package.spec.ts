import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { temporaryFolder } from './support/cli';

const ROOT = resolve(__dirname, '..');
const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** `npm test` hands this project's settings down as variables; a user's shell has none of them. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/.test(name),
  ),
);

async function run(cwd: string, command: string, ...args: string[]) {
  const { stdout } = await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 26 }).catch(
    (error) => {
      throw new Error(`${error.message}${error.stdout}`);
    },
  );
  return stdout;
}

const evaluate = async (cwd: string, type: 'commonjs' | 'module', code: string) =>
  JSON.parse(await run(cwd, process.execPath, `--input-type=${type}`, '-e', code));

/** It is valid as JavaScript and as TypeScript. */
const COUNT = `
  const parsed = parseElection({ name: 'Club', rule: 'majority', districts: [{ id: 'all', candidates: ['Yes', 'No'],
    boxes: [{ id: 'a', ballots: 5 }, { id: 'b', ballots: 5 }, { id: 'c', ballots: 5 }] }] });
  if (!parsed.ok) throw new Error(parsed.error[0].message);
  const contest = new MemoryContest(parsed.value, parsed.value.districts[0]);
  for (let job; (job = contest.next()); ) contest.record(job, { Yes: job.ballots });
  console.log(JSON.stringify({ ...contest.outcome, inspected: contest.inspected }));`;

/** Inside the project, Node resolves the package's own name through `exports` as well. */
function itHasEntryPoints(folder: () => string) {
  it.each([
    ['commonjs', "const { MemoryContest, parseElection } = require('clinch/strategies');"],
    ['module', "import { MemoryContest, parseElection } from 'clinch/strategies';"],
    ['module', "import { MemoryContest, parseElection } from 'clinch';"],
  ] as const)('counts in %s after %s', async (type, imports) => {
    expect(await evaluate(folder(), type, imports + COUNT)).toEqual({ winner: 'Yes', inspected: 10 });
  });

  it.each(['clinch/strategies', 'clinch/station'])('gives ES modules every name of %s', async (entry) => {
    const names = `const names = (all) => Object.keys(all).filter((name) => !/^(default|__esModule|module.exports)$/.test(name)).sort();
      console.log(JSON.stringify(names(kit)));`;
    const required = await evaluate(folder(), 'commonjs', `const kit = require('${entry}'); ${names}`);
    expect(required).not.toEqual([]);
    expect(await evaluate(folder(), 'module', `import * as kit from '${entry}'; ${names}`)).toEqual(required);
  });

  it('loads no other package for the strategies', async () => {
    const code = "require('clinch/strategies'); console.log(JSON.stringify(Object.keys(require.cache)))";
    const loaded: string[] = await evaluate(folder(), 'commonjs', code);
    expect(
      loaded.filter(
        (file) => !/dist\/(entries|libs\/(election|strategy|protocol|count|dispatch))\//.test(file),
      ),
    ).toEqual([]);
  });
}

describe('the built package', () => itHasEntryPoints(() => ROOT));

function installedFromTarball() {
  let folder: string;
  let packed: string[];
  const bin = () => join(folder, 'node_modules/.bin/clinch');

  beforeAll(async () => {
    folder = temporaryFolder();
    const pack = ['pack', '--json', '--ignore-scripts', '--pack-destination', folder];
    const [{ filename, files }] = Object.values<any>(JSON.parse(await run(ROOT, 'npm', ...pack)));
    packed = files.map(({ path }: { path: string }) => path);
    writeFileSync(join(folder, 'package.json'), '{ "private": true }');
    const nodeTypes = `@types/node@${manifest.devDependencies['@types/node']}`;
    await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', `./${filename}`, nodeTypes);
  }, 900_000);

  it("has the web app, the API's schemas and the licence, and no test or benchmark", () => {
    expect(packed).toEqual(
      expect.arrayContaining(['dist/web/index.html', 'dist/openapi/schemas.json', 'LICENSE']),
    );
    expect(packed.filter((path) => /\.spec\.|\/testing\/|^dist\/bench|tsbuildinfo/.test(path))).toEqual([]);
    expect(existsSync(join(folder, 'node_modules/typescript'))).toBe(false);
  });

  itHasEntryPoints(() => folder);

  it('has types that a strict consumer can check, in both module systems', async () => {
    const source = `import { MemoryContest, parseElection } from 'clinch/strategies';
      import * as station from 'clinch/station';
      ${COUNT}
      // @ts-expect-error A tally holds bigints, which shows only if the imports between the libraries resolve.
      const wrong: string = contest.standing.tally[0];
      // @ts-expect-error The kit is not \`any\`.
      station.noSuchExport(wrong);`;
    for (const file of ['use.cts', 'use.mts']) writeFileSync(join(folder, file), source);
    const options = '--noEmit --strict --module node16 --target es2022 --types node use.cts use.mts'.split(
      ' ',
    );
    expect(
      await run(folder, process.execPath, join(ROOT, 'node_modules/typescript/bin/tsc'), ...options),
    ).toBe('');
  });

  it('runs the demo', async () => {
    expect(await run(folder, bin(), 'demo')).toMatch(/generated/i);
  });

  it('replays an election through Redis', async () => {
    writeFileSync(join(folder, 'results.csv'), 'district,precinct,Red,Blue\nnorth,1,90,10\nnorth,2,4,6\n');
    const status = JSON.parse(await run(folder, bin(), 'replay', 'results.csv', '--json'));
    expect(status).toMatchObject({ state: 'finished', outcome: { winner: 'Red' } });
  });

  // The project's `overrides` do not apply here, so @fastify/static runs with other dependencies.
  it('serves the web app', async () => {
    const server = spawn(bin(), ['serve', '--port', '0'], { cwd: folder, env });
    const closed = once(server, 'close');
    try {
      const url = await new Promise<string>((found, failed) => {
        let output = '';
        const read = (chunk: Buffer) => {
          const match = /listening on (http:\S+)\s/.exec((output += chunk));
          if (match) found(match[1]);
        };
        server.stdout.on('data', read);
        server.stderr.on('data', read);
        void closed.then(() => failed(new Error(output)));
      });
      const page = await (await fetch(url)).text();
      const script = await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(page)![1], url));
      expect([script.status, script.headers.get('content-type')]).toEqual([
        200,
        expect.stringContaining('javascript'),
      ]);
      await script.arrayBuffer();
    } finally {
      server.kill('SIGTERM');
      await closed;
    }
  });
}

// It downloads every dependency, which is too slow for each `npm test`. CI runs it.
if (process.env.CLINCH_REQUIRE_ALL === '1') describe('the tarball, in an empty folder', installedFromTarball);
