import { Redis } from 'ioredis';
import type { Browser, BrowserContext, Page } from 'playwright-core';
import type { Enrolment, Status } from '#protocol';
import { layOut } from '../../libs/private-redis/src/layout';
import { temporaryFolder } from '../support/cli';
import { smallElection as plainElection } from '../support/elections';
import { Service } from '../support/service';
import { launchChromium } from './chromium';
import { SCREENS } from './page-check';

/**
 * A real service and a real browser for the tests of one file. Every test also fails on a script error, an alert,
 * a breach of the content security policy, a request to another host, or a token in a URL.
 */
export function useStage() {
  let service: Service;
  let browser: Browser;
  const folder = temporaryFolder();
  const data = ['--data', folder];
  const contexts: BrowserContext[] = [];
  const requested: string[] = [];
  const incidents: string[] = [];
  const tokens: string[] = [];

  beforeAll(async () => {
    service = await Service.start(data);
    browser = await launchChromium();
    tokens.push(service.token);
  });
  afterEach(async () => {
    for (const context of contexts.splice(0)) await context.close();
    const strays = requested
      .splice(0)
      .filter(
        (url) => !url.replace(/^blob:/, '').startsWith(service.url) || tokens.some((it) => url.includes(it)),
      );
    expect([...incidents.splice(0), ...strays]).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    await service?.stop();
  });

  async function enrol(role: string, name: string, site?: string) {
    const enrolment = (await service.call('POST', `/v1/${role}s`, { name, site })).body as Enrolment;
    tokens.push(enrolment.token);
    return enrolment;
  }

  /** A browser of its own, with empty storage. */
  async function device(screen: keyof typeof SCREENS, colorScheme: 'light' | 'dark' = 'light') {
    const context = await browser.newContext({
      viewport: SCREENS[screen],
      colorScheme,
      reducedMotion: 'reduce',
    });
    contexts.push(context);
    context.setDefaultTimeout(90_000);
    context.on('request', (request) => requested.push(request.url()));
    context.on('weberror', (error) => incidents.push(String(error.error())));
    context.on(
      'console',
      (line) => line.text().includes('Content Security Policy') && incidents.push(line.text()),
    );
    context.on('dialog', (dialog) => {
      incidents.push(`alert(${dialog.message()})`);
      void dialog.dismiss();
    });
    return context;
  }

  async function open(context: BrowserContext, path: string, token?: string): Promise<Page> {
    const page = await context.newPage();
    await page.goto(`${service.url}/#/${path}${token ? `?token=${encodeURIComponent(token)}` : ''}`);
    return page;
  }

  return {
    get service() {
      return service;
    },
    /** Starts a stopped service again, at the same address. */
    async restart() {
      service = await Service.start([...data, '--port', new URL(service.url).port]);
    },
    /** Adds a line that Clinch did not write to an election's log. */
    async damage(id: string) {
      const redis = new Redis((await layOut(folder)).socket);
      await redis.rpush(`clinch:{${id}.election}:log`, 'not a line');
      await redis.quit();
    },
    enrol,
    device,
    open,
    /** A station without a page, to move a count along. */
    station: (name: string, site: string) => service.enrol(name, site),
    start: (document: object) => service.create(document),
    status: (id: string): Promise<Status> => service.status(id),
    admin: async (path = '') => open(await device('desktop'), path, service.token),
    desk: async (name: string, site: string) =>
      open(await device('phone'), 'desk', (await enrol('station', name, site)).token),
  };
}

/** The shared one, with names as a page would show them. */
export const smallElection: typeof plainElection = (site, sizes, settings, district) =>
  plainElection(site, sizes, { name: 'Town council (generated)', ...settings }, { id: 'North', ...district });

export const jsonFile = (document: object) => ({
  name: 'election.json',
  mimeType: 'application/json',
  buffer: Buffer.from(JSON.stringify(document)),
});
