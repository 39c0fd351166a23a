import { LIMITS } from '#election';
import { Overloaded } from './overloaded';

/** Runs heavy tasks one at a time, to bound memory. */
export class SerialQueue {
  private last: Promise<unknown> = Promise.resolve();
  private length = 0;

  run<T>(task: () => Promise<T>): Promise<T> {
    if (this.length >= LIMITS.queuedUploads) return Promise.reject(new Overloaded('uploads'));
    this.length++;
    const result = this.last.then(task).finally(() => this.length--);
    // The answer is dropped, since it can be large.
    this.last = result.then(
      () => null,
      () => null,
    );
    return result;
  }
}
