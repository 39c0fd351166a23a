import { setImmediate as nextTurn } from 'node:timers/promises';
import { NationalSteps } from './national-steps';

// Two at once would each take news from the one mailbox, and the one that stays would never hear the other's.
it.each([
  ['a handover', (steps: NationalSteps) => steps.forget()],
  ['a sweep that found it at rest', (steps: NationalSteps) => steps.keepOnly(new Set())],
])("takes an election's steps one at a time across %s", async (_, letGo) => {
  const ends: (() => void)[] = [];
  const runner = { run: () => new Promise<void>((end) => ends.push(end)), forget: () => undefined };
  const steps = new NationalSteps({} as any, {} as any, runner as any);
  void steps.run('election');
  letGo(steps);
  void steps.run('election');
  await nextTurn();
  expect(ends).toHaveLength(1);
  ends[0]();
  await nextTurn();
  expect(ends).toHaveLength(2);
});
