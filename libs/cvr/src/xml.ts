import { fail, LIMITS, ok, type Fault, type Result } from '#election';
import { SaxesParser } from 'saxes';
import type { Element } from './element';

const ROOT = 'CastVoteRecordReport';

/** Scans of ballots, which can be most of a file. */
const IMAGES = new Set(['BallotImage', 'WriteInImage']);

interface Open {
  fields: Record<string, unknown[]> | null;
  text: string;
}

/** Stops the parser, which would otherwise go on after a fault. */
class Stop extends Error {}

function add(parent: Open, field: string, value: unknown): void {
  parent.fields ??= Object.create(null) as Record<string, unknown[]>;
  (parent.fields[field] ??= []).push(value);
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** The report without its records, which go to `onRecord` one by one, so that no tree of them all is built. */
export function parseXml(
  xml: string,
  onRecord: (record: unknown) => void,
): Result<Element, readonly Fault[]> {
  const parser = new SaxesParser();
  const open: Open[] = [];
  let report: Element = {};
  const stop = (message: string): never => {
    throw new Stop(message);
  };
  const addText = (text: string): void => {
    const current = open.at(-1);
    if (current && !current.fields) current.text += text;
  };
  parser.on('error', (error) => stop(`is not well-formed XML: ${error.message.replace(/^\d+:\d+: /, '')}`));
  parser.on('doctype', (doctype) => {
    if (doctype.includes('<!ENTITY')) stop('declares XML entities, which are never expanded');
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length === 0 && localName(name) !== ROOT)
      stop(`holds <${name.slice(0, 60)}>, not a NIST SP 1500-103 <${ROOT}>`);
    if (open.length === LIMITS.nesting) stop(`is nested more than ${LIMITS.nesting} deep`);
    const element: Open = { fields: null, text: '' };
    if (attributes.ObjectId !== undefined) add(element, '@id', attributes.ObjectId);
    open.push(element);
  });
  parser.on('closetag', ({ name }) => {
    const [{ fields, text }] = open.splice(-1);
    const field = localName(name);
    if (open.length === 0) report = fields ?? {};
    else if (open.length === 1 && field === 'CVR') onRecord(fields);
    else if (!IMAGES.has(field)) add(open[open.length - 1], field, fields ?? text);
  });
  try {
    parser.write(xml).close();
    return ok(report);
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
    return fail([{ path: `line ${parser.line}, column ${parser.column}`, message: error.message }]);
  }
}
