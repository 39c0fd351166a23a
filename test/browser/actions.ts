import type { Locator, Page } from 'playwright-core';
import { until } from '../support/service';

type Scope = Page | Locator;

/** Playwright's own `waitForFunction` looks again through `eval`, which the page's policy forbids. */
export const holds = (page: Page, expression: string) =>
  until(() => page.evaluate(expression), expression, 30);

export const sees = (scope: Scope, text: string | RegExp) =>
  scope.getByText(text).filter({ visible: true }).first().waitFor();

export const press = (scope: Scope, name: string) => scope.getByRole('button', { name, exact: true }).click();

export const follow = (scope: Scope, name: string | RegExp) =>
  scope.getByRole('link', { name }).first().click();

export async function fill(scope: Scope, fields: Record<string, string | number>) {
  for (const [label, value] of Object.entries(fields))
    await scope.getByLabel(label, { exact: true }).fill(String(value));
}

/** Confirms the open dialog, and waits until the server has accepted it. */
export async function confirm(page: Page, fields: Record<string, string | number> = {}, button = 'Confirm') {
  const dialog = page.getByRole('dialog');
  await fill(dialog, fields);
  await press(dialog, button);
  await dialog.waitFor({ state: 'detached' });
}

/** Confirms a step that changes an outcome, agrees to that, and gives the effects that were shown. */
export async function confirmOutcome(page: Page, fields: Record<string, string | number> = {}) {
  await fill(page.getByRole('dialog'), fields);
  await press(page.getByRole('dialog'), 'Confirm');
  const question = page.getByRole('dialog', { name: 'This changes an outcome' });
  const effects = await question.getByRole('status').innerText();
  await press(question, 'Go ahead');
  await question.waitFor({ state: 'detached' });
  return effects;
}

/** Asks a desk for its next box, and gives the box's id. */
export async function nextBox(desk: Page) {
  await press(desk, 'Next box');
  return desk.getByRole('region', { name: 'What to fetch' }).getByRole('heading').innerText();
}

export async function sendTotals(desk: Page, totals: Record<string, number>) {
  await fill(desk, totals);
  await press(desk, 'Check');
  await press(desk, 'Send');
}

/** The text of each range bar's name and figures. */
export async function ranges(board: Page) {
  return (await board.locator('.ranges li').allTextContents()).map((text) =>
    text.replace(/\s+/g, ' ').trim(),
  );
}
