import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { CLINCH, temporaryFolder } from './cli';

export const ADMIN_TOKEN = 'admin-token-for-the-tests';

/** Polls until `look` gives something truthy, and returns it. */
export async function until<T>(
  look: () => T | Promise<T>,
  what = 'a condition',
  seconds = 90,
): Promise<NonNullable<T>> {
  for (const deadline = Date.now() + seconds * 1000; Date.now() < deadline; await sleep(25)) {
    const value = await look();
    if (value) return value;
  }
  throw new Error(`Gave up waiting for ${what}`);
}

export interface Answer {
  status: number;
  headers: Headers;
  text: string;
  /** Parsed, where the answer is JSON. */
  body: any;
}

/** Calls the API. A string or bytes go as they are, anything else as JSON. */
export async function call(
  url: string,
  token: string | null,
  method: string,
  path: string,
  body?: unknown,
  key?: string,
): Promise<Answer> {
  const isRaw = body === undefined || typeof body === 'string' || body instanceof Uint8Array;
  const response = await fetch(url + path, {
    method,
    headers: {
      ...(token && { authorization: `Bearer ${token}` }),
      ...(key && { 'idempotency-key': key }),
      ...(body !== undefined && { 'content-type': 'application/json' }),
    },
    body: isRaw ? (body as any) : JSON.stringify(body),
  });
  const text = await response.text();
  const isJson = /^application\/(problem\+)?json/.test(response.headers.get('content-type') ?? '');
  return {
    status: response.status,
    headers: response.headers,
    text,
    body: isJson && text ? JSON.parse(text) : undefined,
  };
}

function expectStatus(answer: Answer, status: number) {
  if (answer.status !== status) throw new Error(`Expected ${status}, got ${answer.status}: ${answer.text}`);
  return answer.body;
}

/** A station over HTTP, driven call by call. */
export class Desk {
  constructor(
    readonly service: { url: string },
    readonly id: string,
    readonly token: string,
  ) {}

  call(method: string, path: string, body?: unknown) {
    return call(this.service.url, this.token, method, path, body);
  }

  claim(wait = 0.1) {
    return this.call('POST', '/v1/inspections/claim', { wait });
  }

  /** The next inspection, which must come. */
  async take() {
    return expectStatus(await this.claim(60), 200);
  }

  send(action: string, { id, lease }: { id: string; lease: string }, fields: object = {}) {
    return this.call('POST', `/v1/inspections/${id}/${action}`, { lease, ...fields });
  }

  /** Takes the next inspection and hands in its figures. */
  async count(figures: (inspection: any) => object) {
    const inspection = await this.take();
    expectStatus(await this.send('result', inspection, figures(inspection)), 200);
    return inspection;
  }
}

/** `clinch serve` as a real process, on a private Redis unless `args` name another. */
export class Service {
  url = '';
  stdout = '';
  stderr = '';
  readonly token = ADMIN_TOKEN;
  private constructor(readonly process: ChildProcess) {}

  static async start(args: string[] = ['--data', temporaryFolder()], env: Record<string, string> = {}) {
    const child = spawn(process.execPath, [CLINCH, 'serve', '--port', '0', ...args], {
      env: { ...process.env, CLINCH_ADMIN_TOKEN: ADMIN_TOKEN, ...env },
    });
    const service = new Service(child);
    child.stdout.on('data', (text) => (service.stdout += text));
    child.stderr.on('data', (text) => (service.stderr += text));
    service.url = await until(() => {
      if (child.exitCode !== null)
        throw new Error(`clinch serve exited with ${child.exitCode}: ${service.stderr}`);
      return /listening on (\S+)\n/.exec(service.stdout)?.[1];
    }, 'the service to listen');
    return service;
  }

  /** As the admin. */
  call(method: string, path: string, body?: unknown, key?: string) {
    return call(this.url, this.token, method, path, body, key);
  }

  async create(document: object): Promise<string> {
    return expectStatus(await this.call('POST', '/v1/elections', document), 201).id;
  }

  async status(id: string) {
    return expectStatus(await this.call('GET', `/v1/elections/${id}`), 200);
  }

  /** The status, once it satisfies `holds`. */
  statusWhen(id: string, holds: (status: any) => unknown) {
    return until(async () => {
      const { status, body } = await this.call('GET', `/v1/elections/${id}`);
      return status === 200 && holds(body) ? body : null;
    }, `the status to satisfy ${holds}`);
  }

  finished(id: string) {
    return this.statusWhen(id, (status) => status.state === 'finished');
  }

  async enrol(name: string, site?: string) {
    const { id, token } = expectStatus(await this.call('POST', '/v1/stations', { name, site }), 201);
    return new Desk(this, id, token);
  }

  /** Resolves to the exit code. */
  async stop(signal: NodeJS.Signals = 'SIGTERM') {
    if (this.process.exitCode === null && this.process.signalCode === null) {
      const exited = once(this.process, 'exit');
      this.process.kill(signal);
      await exited;
    }
    return this.process.exitCode;
  }
}
