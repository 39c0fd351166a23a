import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { Injectable } from '@nestjs/common';
import type { Result } from '#election';
import { refuse, type Refusal } from '#protocol';
import { SerialQueue } from '../overload/serial-queue';
import { readUpload, type Readings, type Upload } from './read-upload';

/** A document this small is read faster than a thread starts. A table is never: it may unpack to far more. */
const SMALL_BYTES = 256 * 1024;

function readInThread(upload: Upload): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const { buffer, byteLength } = upload.bytes;
    // A small buffer is a slice of a pool that others use, and cannot be handed over.
    const transferList = buffer.byteLength === byteLength ? [buffer as ArrayBuffer] : [];
    new Worker(join(__dirname, 'upload-thread.js'), { workerData: upload, transferList })
      .once('message', resolve)
      .once('error', (error: NodeJS.ErrnoException) => {
        if (error.code !== 'ERR_WORKER_OUT_OF_MEMORY') return reject(error);
        resolve(refuse('too_large', 'The upload needs more memory than this server has.'));
      });
  });
}

/** Reads uploads off the main thread, so that stations are answered meanwhile. */
@Injectable()
export class UploadReaderService {
  private readonly queue = new SerialQueue();

  read<Kind extends keyof Readings>(upload: Upload<Kind>): Promise<Result<Readings[Kind], Refusal>> {
    const isSmall = upload.kind === 'election' && upload.bytes.length <= SMALL_BYTES;
    const reading = isSmall ? readUpload(upload) : this.queue.run(() => readInThread(upload));
    return reading as Promise<Result<Readings[Kind], Refusal>>;
  }
}
