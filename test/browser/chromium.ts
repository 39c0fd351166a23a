import { chromium } from 'playwright-core';
import { findOnPath } from '#private-redis';

const executablePath =
  process.env.CLINCH_CHROMIUM ||
  ['chromium', 'chromium-browser', 'google-chrome'].map((name) => findOnPath(name)).find(Boolean);

const FLAGS = [
  '--no-sandbox',
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export const launchChromium = () => chromium.launch({ executablePath, args: FLAGS });

/** `describe` for tests that need Chromium; without it they are skipped, and say so. */
export function describeInChromium(name: string, body: () => void) {
  if (executablePath) return describe(name, body);
  const why = 'Chromium is neither on PATH nor named in CLINCH_CHROMIUM';
  if (process.env.CLINCH_REQUIRE_ALL === '1') throw new Error(why);
  process.stderr.write(`Skipped, as ${why}: ${name}\n`);
  describe.skip(name, body);
}
