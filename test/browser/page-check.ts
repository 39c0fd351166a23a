import { join } from 'node:path';
import { source } from 'axe-core';
import type { Page } from 'playwright-core';
import { holds } from './actions';

export const SCREENS = { phone: { width: 375, height: 740 }, desktop: { width: 1440, height: 900 } };

const AXE = `axe.run({ resultTypes: ['violations'] }).then(({ violations }) =>
  violations.map(({ id, nodes }) => id + ': ' + nodes[0].html + ' ' + nodes[0].failureSummary))`;

/**
 * axe finds nothing of any severity, and nothing scrolls sideways at either width.
 * With CLINCH_SCREENSHOTS=FOLDER it also saves a picture at each.
 */
export async function checkPage(page: Page, name: string) {
  if (await page.evaluate('!window.axe')) await page.evaluate(source);
  expect({ name, violations: await page.evaluate(AXE) }).toEqual({ name, violations: [] });
  const own = page.viewportSize()!;
  const folder = process.env.CLINCH_SCREENSHOTS;
  for (const [screen, size] of Object.entries(SCREENS)) {
    await page.setViewportSize(size);
    if (folder) await page.screenshot({ path: join(folder, `${name}-${screen}.png`), fullPage: true });
    await holds(page, `document.documentElement.scrollWidth === ${size.width} /* ${name} */`);
  }
  await page.setViewportSize(own);
}
