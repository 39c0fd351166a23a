import { LIMITS } from '#election';
import { SerialQueue } from './serial-queue';

it('runs tasks one at a time, goes on after a failure, and refuses one too many until there is room', async () => {
  const queue = new SerialQueue();
  let running = 0;
  const task = async () => {
    const alongside = running++;
    await new Promise(setImmediate);
    running--;
    return alongside;
  };
  const failed = queue.run(() => Promise.reject(new Error('broken')));
  const rest = Array.from({ length: LIMITS.queuedUploads - 1 }, () => queue.run(task));
  await expect(queue.run(task)).rejects.toMatchObject({ refusal: { overloaded: true } });
  await expect(failed).rejects.toThrow('broken');
  expect(new Set(await Promise.all([...rest, queue.run(task)]))).toEqual(new Set([0]));
});
