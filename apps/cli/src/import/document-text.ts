import type { ElectionDocument } from '#election';

const BOXES_A_PIECE = 1000;

/** JSON leaves some control characters as they are, and a terminal would obey them. */
function json(value: unknown): string {
  return JSON.stringify(value).replace(
    /[\u007f-\u009f\u202a-\u202e\u2066-\u2069]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function fields(object: object, indent: string): string {
  return Object.entries(object)
    .map(([name, value]) => `${indent}${json(name)}: ${json(value)},\n`)
    .join('');
}

/** The document with a line for each box, to read and edit. It comes in pieces, as one string may not hold it. */
export function* documentText({ districts, ...settings }: ElectionDocument): Generator<string> {
  yield `{\n${fields(settings, '  ')}  "districts": [`;
  for (const [place, { boxes, ...district }] of districts.entries()) {
    yield `${place > 0 ? ',' : ''}\n    {\n${fields(district, '      ')}      "boxes": [`;
    for (let first = 0; first < boxes.length; first += BOXES_A_PIECE) {
      const lines = boxes.slice(first, first + BOXES_A_PIECE).map((box) => `\n        ${json(box)}`);
      yield `${first > 0 ? ',' : ''}${lines.join(',')}`;
    }
    yield '\n      ]\n    }';
  }
  yield '\n  ]\n}\n';
}
