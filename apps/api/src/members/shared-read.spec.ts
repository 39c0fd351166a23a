import { sharedRead } from './shared-read';

it('gives all who come during a read one later read, though the first fails', async () => {
  const reads: { resolve(value: string): void; reject(error: Error): void }[] = [];
  const read = sharedRead(() => new Promise<string>((resolve, reject) => reads.push({ resolve, reject })));
  const first = read();
  await new Promise(setImmediate);
  const later = [read(), read(), read()];
  await new Promise(setImmediate);
  expect(reads).toHaveLength(1);

  reads[0].reject(new Error('away'));
  await expect(first).rejects.toThrow('away');
  await new Promise(setImmediate);
  reads[1].resolve('fresh');
  expect(await Promise.all(later)).toEqual(['fresh', 'fresh', 'fresh']);
  expect(reads).toHaveLength(2);
});
