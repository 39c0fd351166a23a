import { finished, type Readable } from 'node:stream';
import { LIMITS } from '#election';
import { Overloaded } from '../overload/overloaded';
import { Refused } from './refused';

/**
 * Reads a body that keeps a least pace. `admit` hears each new length, and throws to refuse it. A refusal leaves the
 * stream open, so that it can still be answered.
 */
export function readBytes(body: Readable, admit: (length: number) => void): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let length = 0;
    let lengthAtLastCheck = 0;

    const pace = setInterval(() => {
      if (length - lengthAtLastCheck < LIMITS.bodyPaceBytes) end(new Overloaded('slow'));
      lengthAtLastCheck = length;
    }, LIMITS.bodyPaceSeconds * 1000);
    const stopWatching = finished(body, (error) =>
      end(error && new Refused({ code: 'bad_request', detail: 'The body was cut off.' })),
    );
    body.on('data', add);

    function add(chunk: Buffer): void {
      try {
        admit((length += chunk.length));
        chunks.push(chunk);
      } catch (error) {
        end(error);
      }
    }

    function end(error: unknown): void {
      clearInterval(pace);
      stopWatching();
      body.off('data', add);
      if (error) reject(error);
      else resolve(Buffer.concat(chunks, length));
    }
  });
}
