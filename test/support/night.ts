import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLINCH, clinch, temporaryFolder } from './cli';
import { newSite, smallElection } from './elections';
import { until, type Service } from './service';

/** Starts a `smallElection` at a site of its own, with a desk and the calls of its supervisor. */
export async function beginNight(service: Service, sizes: number[], settings?: object, district?: object) {
  const site = newSite();
  return joinNight(service, await service.create(smallElection(site, sizes, settings, district)), site);
}

export async function joinNight(service: Service, id: string, site: string) {
  const path = `/v1/elections/${id}`;
  const audit = async () => (await service.call('GET', `${path}/audit`)).text;
  return {
    id,
    site,
    desk: await service.enrol('Desk', site),
    command: (action: string, fields?: object, key?: string) =>
      service.call('POST', `${path}/${action}`, fields, key),
    supervise: (action: string, fields?: object, key?: string) =>
      service.call('POST', `${path}/districts/north/${action}`, { reason: 'a reason', ...fields }, key),
    attention: async () => (await service.call('GET', `${path}/attention`)).body,
    district: async () => (await service.status(id)).districts[0],
    audit,
    async exported() {
      const file = join(temporaryFolder(), 'audit.jsonl');
      writeFileSync(file, await audit());
      return file;
    },
  };
}

export const runOn = (service: Service, ...args: string[]) =>
  clinch([...args, '--url', service.url], { CLINCH_ADMIN_TOKEN: service.token });

/** Runs a command in a terminal, answers its question, and gives all that it showed. */
export async function answerOn(service: Service, command: string, answer: string) {
  const line = `"$NODE" "$CLINCH" ${command}`;
  const env = {
    ...process.env,
    NODE: process.execPath,
    CLINCH,
    CLINCH_URL: service.url,
    CLINCH_ADMIN_TOKEN: service.token,
  };
  const args =
    process.platform === 'linux' ? ['-qec', line, '/dev/null'] : ['-q', '/dev/null', 'sh', '-c', line];
  const terminal = spawn('script', args, { env });
  let shown = '';
  terminal.stdout.on('data', (text) => (shown += text));
  await until(() => shown.includes('Go ahead?'), 'the question');
  terminal.stdin.write(`${answer}\n`);
  await once(terminal, 'exit');
  return shown;
}
