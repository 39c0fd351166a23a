import { HttpStatus } from '@nestjs/common';
import { ApiBody, ApiOkResponse, ApiResponse, getSchemaPath } from '@nestjs/swagger';
import type { SchemaTypes } from './schema-types';

type SchemaName = keyof SchemaTypes;

/** It compiles only on a handler that returns a `T`, so the document cannot drift from the code. */
type ReturnsDecorator<T> = <Handler extends (...args: never[]) => T | Promise<T>>(
  target: object,
  key: string,
  descriptor: TypedPropertyDescriptor<Handler>,
) => void;

export const schemaRef = (name: SchemaName): { $ref: string } => ({ $ref: getSchemaPath(name) });

export const Takes = (name: SchemaName): MethodDecorator => ApiBody({ schema: schemaRef(name) });

export function Returns<Name extends SchemaName>(
  name: Name | Name[],
  status = HttpStatus.OK,
): ReturnsDecorator<SchemaTypes[Name] | undefined> {
  return Array.isArray(name)
    ? ApiResponse({ status, description: name.join(' or '), schema: { anyOf: name.map(schemaRef) } })
    : ApiResponse({ status, description: name, schema: schemaRef(name) });
}

export function ReturnsList<Name extends SchemaName>(
  name: Name,
): ReturnsDecorator<readonly SchemaTypes[Name][]> {
  return ApiOkResponse({
    description: `A list of ${name}`,
    schema: { type: 'array', items: schemaRef(name) },
  });
}

/** For JSON that a thread has already written. */
export function ReturnsSerialized(name: SchemaName): ReturnsDecorator<string> {
  return ApiOkResponse({ description: name, schema: schemaRef(name) });
}

/** For an answer that is not JSON. */
export function ReturnsMedia(description: string, ...types: string[]): MethodDecorator {
  const schemaOf = (type: string): object => ({
    type: 'string',
    ...(type.startsWith('image/') && { format: 'binary' }),
  });
  return ApiOkResponse({
    description,
    content: Object.fromEntries(types.map((type) => [type, { schema: schemaOf(type) }])),
  });
}

export function ReturnsProblem(description: string): ClassDecorator & MethodDecorator {
  return ApiResponse({
    status: 'default',
    description,
    headers: {
      'Retry-After': { description: 'With 429 and 503: the seconds to wait', schema: { type: 'integer' } },
    },
    content: { 'application/problem+json': { schema: schemaRef('Problem') } },
  });
}
