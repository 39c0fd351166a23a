import { LIMITS } from '#election';
import { Semaphore } from '#store';
import { Overloaded } from './overloaded';

/** Runs heavy tasks one at a time, to bound memory. */
export class SerialQueue {
  private readonly turn = new Semaphore(1);
  private length = 0;

  run<T>(task: () => Promise<T>): Promise<T> {
    if (this.length >= LIMITS.queuedUploads) return Promise.reject(new Overloaded('uploads'));
    this.length++;
    return this.turn.run(task).finally(() => this.length--);
  }
}
