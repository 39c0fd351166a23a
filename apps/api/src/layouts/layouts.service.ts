import { fork } from 'node:child_process';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import type { Result } from '#election';
import { refuse, type DraftLayout, type Refusal, type TrialPage } from '#protocol';
import { SerialQueue } from '../overload/serial-queue';
import type { LayoutJob } from './layout-process';

const TIMEOUT_MS = 180_000;

/** In a process of its own, so that no image can stall or bring down the count. */
function runInChildProcess<T>(job: LayoutJob): Promise<Result<T, Refusal>> {
  return new Promise((resolve, reject) => {
    const options = {
      serialization: 'advanced',
      execArgv: [] as string[],
      timeout: TIMEOUT_MS,
      killSignal: 'SIGKILL',
    } as const;
    fork(join(__dirname, 'layout-process.js'), options)
      .once('message', (answer) => resolve(answer as Result<T, Refusal>))
      .once('error', reject)
      .once('close', () =>
        resolve(refuse('too_large', 'These images need more time or memory than this server has.')),
      )
      .send(job);
  });
}

@Injectable()
export class LayoutsService {
  private readonly queue = new SerialQueue();

  findTargets(bytes: Uint8Array): Promise<Result<DraftLayout, Refusal>> {
    return this.queue.run(() => runInChildProcess({ kind: 'targets', bytes }));
  }

  trial(bytes: Uint8Array): Promise<Result<TrialPage[], Refusal>> {
    return this.queue.run(() => runInChildProcess({ kind: 'trial', bytes }));
  }
}
