import { LIMITS } from '#election';
import { SaxesParser } from 'saxes';
import type { Element } from '../element';
import { checkLength, Unreadable } from './unreadable';

/** Scans of ballots, which can be most of a file. */
const IMAGES = new Set(['BallotImage', 'WriteInImage']);

interface Open {
  fields: Record<string, unknown[]> | null;
  text: string;
}

export interface XmlHandlers {
  /** Gets the root's name before anything else is read. */
  root?(name: string): void;
  /** Says whether it has dealt with an element, which is then left out of its parent. The root's depth is 0. */
  take?(name: string, element: Element, depth: number): boolean;
  /** The attributes to keep, each with the field that it becomes. */
  readonly attributes?: Readonly<Record<string, string>>;
}

function add(parent: Open, field: string, value: unknown): void {
  parent.fields ??= Object.create(null) as Record<string, unknown[]>;
  (parent.fields[field] ??= []).push(value);
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** The root without the elements that were taken, so that no tree of all records is built. */
export async function readXml(pieces: AsyncIterable<string>, handlers: XmlHandlers): Promise<Element> {
  const parser = new SaxesParser();
  const kept = Object.entries(handlers.attributes ?? {});
  const open: Open[] = [];
  let root: Element = {};
  let held = 0;
  const place = (): string => `line ${parser.line}, column ${parser.column}`;
  const stop = (message: string): never => {
    throw new Unreadable(message, place());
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
    if (open.length === 0) handlers.root?.(localName(name));
    if (open.length === LIMITS.nesting) stop(`is nested more than ${LIMITS.nesting} deep`);
    const element: Open = { fields: null, text: '' };
    for (const [attribute, field] of kept)
      if (attributes[attribute] !== undefined) add(element, field, attributes[attribute]);
    open.push(element);
  });
  parser.on('closetag', ({ name }) => {
    const [{ fields, text }] = open.splice(-1);
    const field = localName(name);
    if (open.length === 0) root = fields ?? {};
    else if (handlers.take?.(field, fields ?? {}, open.length)) held = 0;
    else if (!IMAGES.has(field)) add(open[open.length - 1], field, fields ?? text);
  });
  for await (const text of pieces) {
    checkLength((held += text.length), place());
    parser.write(parser.position === 0 ? text.trimStart() : text);
  }
  parser.close();
  return root;
}
