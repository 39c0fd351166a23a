import { Semaphore } from './semaphore';

it('runs two at a time, in order, and goes on after a failure', async () => {
  const semaphore = new Semaphore(2);
  const started: number[][] = [];
  let running = 0;
  const task = (n: number) => async () => {
    started.push([n, ++running]);
    await new Promise(setImmediate);
    running--;
    if (n < 2) throw new Error('broken');
  };
  const ends = await Promise.allSettled([0, 1, 2, 3, 4].map((n) => semaphore.run(task(n))));
  await semaphore.run(task(5));
  expect(ends.map(({ status }) => status === 'fulfilled')).toEqual([false, false, true, true, true]);
  expect(started).toEqual([
    [0, 1],
    [1, 2],
    [2, 2],
    [3, 2],
    [4, 2],
    [5, 1],
  ]);
});
