import { PassThrough } from 'node:stream';
import { LIMITS } from '#election';
import { readBytes } from './read-bytes';

beforeEach(() => jest.useFakeTimers({ doNotFake: ['nextTick'] }));
afterEach(() => jest.useRealTimers());

async function sendAtPace(bytes: number) {
  const body = new PassThrough();
  const read = readBytes(body, () => {}).catch((error) => error);
  for (let period = 0; period < 3; period++) {
    body.write(Buffer.alloc(period === 0 ? LIMITS.bodyPaceBytes : bytes));
    await jest.advanceTimersByTimeAsync(LIMITS.bodyPaceSeconds * 1000);
  }
  body.end();
  return read;
}

it('reads a body that keeps the least pace, however long it takes', async () => {
  expect(await sendAtPace(LIMITS.bodyPaceBytes)).toHaveLength(3 * LIMITS.bodyPaceBytes);
  expect(jest.getTimerCount()).toBe(0);
});

it('refuses one that slows to a drip', async () => {
  expect(await sendAtPace(LIMITS.bodyPaceBytes - 1)).toMatchObject({ limit: 'slow' });
  expect(jest.getTimerCount()).toBe(0);
});

it('refuses one that was cut off before it began to read', async () => {
  await expect(readBytes(new PassThrough().destroy(), () => {})).rejects.toThrow('cut off');
});
