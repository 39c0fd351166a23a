/** Markup. Anything else that goes into a page is text, and is escaped. */
export class Html {
  constructor(readonly source: string) {}
}

type Piece = Html | string | false | readonly Piece[];

function render(piece: Piece): string {
  if (piece === false) return '';
  if (piece instanceof Html) return piece.source;
  if (typeof piece !== 'string') return piece.map(render).join('');
  // An override of the writing direction in a name would reverse the figures after it.
  return piece
    .replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`)
    .replace(/[^\P{Cc}\s]|[\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}

export function markup(parts: TemplateStringsArray, ...pieces: Piece[]): Html {
  return new Html(parts.reduce((source, part, i) => source + render(pieces[i - 1]) + part));
}

/** Every height is a multiple of the 12pt line, which is how blocks.ts knows what fits on a page. */
const STYLE = new Html(`
@page { margin: 14mm }
* { box-sizing: border-box }
body { font: 9pt/12pt system-ui, sans-serif; color: #000; background: #fff; max-width: 182mm; margin: 0 auto; overflow-wrap: anywhere }
h1 { font-size: 15pt; line-height: 24pt; margin: 0 }
h2 { font-size: 9pt; margin: 12pt 0 0; break-after: avoid }
p { margin: 0 }
.lead { font-size: 12pt; line-height: 18pt; margin-top: 12pt }
.inequality { font-size: 12pt; line-height: 18pt; font-weight: bold; margin-top: 6pt; padding: 5pt 0; border-block: 1pt solid; text-align: center }
code { font: 8.5pt/11pt ui-monospace, monospace }
table { width: 100%; border-collapse: collapse; table-layout: fixed }
th, td { padding: 1pt 4pt; text-align: left; vertical-align: top; border-bottom: 1pt solid #bbb }
th { border-color: #000 }
tr { break-inside: avoid }
.figure { text-align: right; font-variant-numeric: tabular-nums }
.annex { break-before: page }
.roomy { font-size: 11pt; line-height: 18pt }
@media screen { body { padding: 12pt; max-width: calc(182mm + 24pt) } .annex { margin-top: 36pt; border-top: 1pt dashed } }
`);

/** A whole document that loads nothing and runs nothing. */
export function page(title: string, body: Html, moreStyle: Html | false = false): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${STYLE}${moreStyle}</style>
</head>
<body><main>
${body}
</main></body>
</html>
`.source;
}
