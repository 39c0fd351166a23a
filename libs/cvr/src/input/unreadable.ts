import { LIMITS } from '#election';

/** A fault after which a file cannot be read further. `RecordReader` turns it into a value. */
export class Unreadable extends Error {
  constructor(
    message: string,
    readonly path = '',
  ) {
    super(message);
  }
}

/** A sound file of another kind, such as lies beside the records in an export. */
export class NoRecords extends Unreadable {}

/** A file may be of any size, as only one record of it is held as text at a time. */
export function checkLength(length: number, path: string): void {
  if (length > LIMITS.recordBytes)
    throw new Unreadable(`is longer than the limit of ${LIMITS.recordBytes} bytes`, path);
}
