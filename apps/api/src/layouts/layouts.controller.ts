import { fork } from 'node:child_process';
import { join } from 'node:path';
import { Body, Controller, HttpCode, Post } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Result } from '#election';
import { refuse, type DraftLayout, type Refusal, type TrialPage } from '#protocol';
import { Allow } from '../auth/allow.decorator';
import { orRefuse } from '../http/refused';
import { Returns, ReturnsList, Takes } from '../openapi/decorators';
import type { LayoutJob } from './layout-process';

const MOST_MS = 180_000;

/** In a process of its own, so that no image can stall or bring down the count. */
function runApart<T>(job: LayoutJob): Promise<Result<T, Refusal>> {
  return new Promise((resolve, reject) => {
    const options = {
      serialization: 'advanced',
      execArgv: [] as string[],
      timeout: MOST_MS,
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

@ApiTags('layouts')
@Controller('v1/layouts')
@Allow('admin')
export class LayoutsController {
  private last: Promise<unknown> = Promise.resolve();

  @Post('targets')
  @HttpCode(200)
  @ApiOperation({ summary: "Find the targets on a ballot's blank pages. Stores nothing" })
  @Takes('TargetsRequest')
  @Returns('DraftLayout')
  targets(@Body() bytes: Buffer = Buffer.alloc(0)): Promise<DraftLayout> {
    return this.inTurn({ kind: 'targets', bytes });
  }

  @Post('trial')
  @HttpCode(200)
  @ApiOperation({ summary: 'Read a marked sheet with a layout. Stores nothing' })
  @Takes('TrialRequest')
  @ReturnsList('TrialPage')
  trial(@Body() bytes: Buffer = Buffer.alloc(0)): Promise<TrialPage[]> {
    return this.inTurn({ kind: 'trial', bytes });
  }

  /** One at a time, to bound memory. */
  private async inTurn<T>(job: LayoutJob): Promise<T> {
    const answer = this.last.then(() => runApart<T>(job));
    this.last = answer.catch(() => null);
    return orRefuse(await answer);
  }
}
