import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { LIMITS, parseElection } from '#election';
import { PROBLEM_STATUS } from '#protocol';
import { CLINCH, clinch, temporaryFolder } from './support/cli';
import { newSite, smallElection } from './support/elections';
import { TestRedis } from './support/redis';
import { Service, until } from './support/service';

const ROOT = resolve(__dirname, '..');
const page = (name: string) => readFileSync(join(ROOT, name), 'utf8');
const blocks = (name: string, language: string) =>
  [...page(name).matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'))].map(([, code]) => code);

it("runs the README's examples as they are written", async () => {
  const cwd = temporaryFolder();
  symlinkSync(join(ROOT, 'examples'), join(cwd, 'examples'));
  // Outside the clone, npx would look for the command in the registry.
  writeFileSync(join(cwd, 'npx'), `#!/bin/sh\nshift\nexec "${process.execPath}" "${CLINCH}" "$@"\n`, {
    mode: 0o755,
  });
  const env = { ...process.env, PATH: `${cwd}:${process.env.PATH}`, CLINCH_PORT: '0' };
  const run = async (script: string, more = {}) =>
    (await promisify(execFile)('bash', ['-ec', script], { cwd, env: { ...env, ...more } })).stdout;
  const [check, replay, serve, ...rest] = blocks('README.md', 'sh').filter((code) =>
    code.includes('npx clinch'),
  );
  expect(await run(check)).toContain(blocks('docs/check.md', 'text')[0].split('…')[0]);
  expect(await run(replay)).toMatch(/seats proved: more than half/);

  const service = spawn('bash', ['-ec', serve.replace('npx', 'exec npx')], {
    cwd,
    env,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  try {
    let printed = '';
    service.stdout.on('data', (text) => (printed += text));
    const url = await until(() => /listening on (\S+)\n/.exec(printed)?.[1]);
    const output = await run([serve.split('\n')[0], ...rest].join('\n'), { CLINCH_URL: url });
    expect(output).toMatch(/Link: http[^]*counting[^]*Verified/);
  } finally {
    await Promise.all([once(service, 'exit'), service.kill()]);
  }
});

it('counts with each example station', async () => {
  const redis = await TestRedis.start();
  const service = await Service.start(['--redis', redis.url]);
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'b2.json'), '{ "votes": { "Blue": 5 }, "blank": 1 }');
  try {
    for (const example of ['over-http.js', 'on-redis.js']) {
      const site = newSite();
      const id = await service.create(smallElection(site, [2, 6]));
      const env = {
        ...process.env,
        CLINCH_URL: service.url,
        CLINCH_TOKEN: (await service.enrol('Tabulator', site)).token,
        CLINCH_REDIS: redis.url,
      };
      const station = spawn(process.execPath, [join(ROOT, 'examples/stations', example), folder, site], {
        env,
        stdio: 'inherit',
      });
      const exited = once(station, 'exit');
      const { districts } = await service.finished(id).finally(() => station.kill());
      expect([districts[0].outcome, districts[0].attention, (await exited)[0]]).toEqual([
        { winner: 'Blue' },
        1,
        0,
      ]);
    }
  } finally {
    await service.stop();
    await redis.kill();
  }
});

describe('the manual', () => {
  it('has a valid election document as its example', () => {
    expect(parseElection(JSON.parse(blocks('docs/rules-and-proofs.md', 'json')[0])).ok).toBe(true);
  });

  it('lists every limit as it is', () => {
    const rows = [...page('docs/limits.md').matchAll(/^\| `(\w+)` +\| ([\d,]+)(?: ([KM])iB)? /gm)];
    expect(
      Object.fromEntries(
        rows.map(([, name, figure, unit]) => [
          name,
          Number(figure.replaceAll(',', '')) * ({ K: 2 ** 10, M: 2 ** 20 }[unit] ?? 1),
        ]),
      ),
    ).toEqual(LIMITS);
  });

  it('has nginx take the largest body that the API takes, and store none', () => {
    const [config] = blocks('docs/deployment.md', 'nginx');
    expect(config).toContain(`client_max_body_size ${LIMITS.documentBytes / 2 ** 20}m;`);
    expect(config).toContain('proxy_request_buffering off;');
  });

  it('lists every setting and every error code', () => {
    const settings = page('apps/cli/src/serve/settings.ts').match(/CLINCH_\w+/g)!;
    expect(settings.filter((name) => !page('docs/operations.md').includes(`| \`${name}\``))).toEqual([]);
    expect(
      Object.keys(PROBLEM_STATUS).filter((code) => !page('docs/api.md').includes(`\`${code}\``)),
    ).toEqual([]);
  });

  it('has no link that leads nowhere', () => {
    const docs = readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' }).filter((name) =>
      name.endsWith('.md'),
    );
    const anchors = (name: string) =>
      [...page(name).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
    const broken = ['README.md', ...docs.map((name) => join('docs', name))].flatMap((name) =>
      [...page(name).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, path, anchor]) => {
        const target = path === '' ? name : join(dirname(name), path);
        return existsSync(join(ROOT, target)) && (anchor === '' || anchors(target).includes(anchor))
          ? []
          : [`${name}: ${link}`];
      }),
    );
    expect(broken).toEqual([]);
  });
});

it('shows an example for each command in its help, and loads no more than commander for that', async () => {
  const { stdout } = await clinch(['--help']);
  const commands = [...stdout.matchAll(/^ {2}([a-z][\w-]*) /gm)]
    .map(([, name]) => name)
    .filter((name) => !['help', 'clinch'].includes(name));
  expect(commands).toEqual(
    expect.arrayContaining([
      'serve',
      'demo',
      'replay',
      'import',
      'compare',
      'verify',
      'ballot',
      'read',
      'scan',
    ]),
  );
  expect(commands.filter((name) => !new RegExp(`^ +clinch ${name}\\b`, 'm').test(stdout))).toEqual([]);
  const report = "process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')))";
  const preload = join(temporaryFolder(), 'report.js');
  writeFileSync(preload, report);
  const { stderr } = await clinch(['--help'], { NODE_OPTIONS: `--require "${preload}"` });
  expect([...new Set(stderr.match(/(?<=node_modules\/)[^/]+/g))]).toEqual(['commander']);
});
