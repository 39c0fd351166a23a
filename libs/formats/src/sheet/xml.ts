import { SaxesParser } from 'saxes';
import { LIMITS } from '#election';
import { damaged, Unreadable } from './grid';

export type Attributes = Readonly<Record<string, string | undefined>>;

export interface XmlVisitor {
  open?(tag: string, attributes: Attributes): void;
  /** `text` is what stands between the last tag and this one. */
  close?(tag: string, text: string): void;
}

const local = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Visits the tags, without their namespace prefixes. */
export function walkXml(xml: string, visitor: XmlVisitor, broken: () => Unreadable = damaged): void {
  const parser = new SaxesParser({ position: false });
  let depth = 0;
  let text = '';
  parser.on('error', () => {
    throw broken();
  });
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > LIMITS.nesting)
      throw new Unreadable(`has nesting deeper than the limit of ${LIMITS.nesting}`);
    text = '';
    visitor.open?.(local(name), attributes as Attributes);
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    visitor.close?.(local(name), text);
  });
  parser.write(xml).close();
}
