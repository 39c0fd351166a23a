import { readFileSync } from 'node:fs';
import Ajv, { type ValidateFunction } from 'ajv-draft-04';
import addFormats from 'ajv-formats';

const compiled = new Map<string, ValidateFunction>();

/** What one of NIST's JSON schemas finds wrong with a document. */
export function schemaFaults(schemaFile: string, document: unknown) {
  const validate =
    compiled.get(schemaFile) ??
    addFormats(new Ajv({ strict: false })).compile(JSON.parse(readFileSync(schemaFile, 'utf8')));
  compiled.set(schemaFile, validate);
  return validate(document) ? [] : validate.errors;
}
