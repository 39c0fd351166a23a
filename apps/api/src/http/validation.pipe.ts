import { Injectable, type ArgumentMetadata, type PipeTransform } from '@nestjs/common';
import { getMetadataStorage, validateSync } from 'class-validator';
import { FieldReader, ok, type Result } from '#election';
import { refuseInput, type Refusal } from '#protocol';
import { orRefuse } from './refused';

type Shape<T> = new () => T;

function fieldsOf(shape: Shape<object>): string[] {
  const checks = getMetadataStorage().getTargetValidationMetadatas(shape, '', true, false);
  return [...new Set(checks.map((check) => check.propertyName))];
}

/** Only known fields are copied, and none is transformed, so users' names in them stay as they are. */
export function validated<T extends object>(shape: Shape<T>, body: unknown): Result<T, Refusal> {
  const read = new FieldReader();
  const known = fieldsOf(shape);
  const fields = read.object('', body ?? {}, known) ?? {};
  const value = Object.assign(
    new shape(),
    Object.fromEntries(known.map((key) => [key, fields[key] ?? undefined])),
  );
  for (const { property, constraints = {} } of validateSync(value, { stopAtFirstError: true })) {
    for (const message of Object.values(constraints))
      read.note(property, message.replace(`${property} `, ''));
  }
  return read.faults.length > 0 ? refuseInput(read.faults) : ok(value);
}

/** Checks each body whose class has class-validator's decorators. */
@Injectable()
export class ValidationPipe implements PipeTransform {
  transform(value: unknown, { type, metatype }: ArgumentMetadata): unknown {
    const hasShape = type === 'body' && metatype && fieldsOf(metatype).length > 0;
    return hasShape ? orRefuse(validated(metatype, value)) : value;
  }
}
