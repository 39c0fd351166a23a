export interface ChartRow {
  readonly name: string;
  /** Percent of the ballots: as listed, the paper's strategy, guided. */
  readonly counted: readonly number[];
  readonly bound: number;
}

const SERIES = [
  { label: 'as-listed', colour: '#b8bec6' },
  { label: 'the paper’s strategy', colour: '#e0a030' },
  { label: 'guided', colour: '#1767b3' },
];
const [WIDTH, LEFT, PER_PERCENT, BAR, ROW] = [760, 190, 5.2, 12, 50];

const xOf = (percent: number): number => Math.round(10 * (LEFT + percent * PER_PERCENT)) / 10;
const text = (x: number, y: number, words: string, style = ''): string =>
  `<text x="${x}" y="${y}"${style && ` ${style}`}>${words}</text>`;
const tick = (x: number, y: number, height: number): string =>
  `<path d="M${x} ${y}v${height}" stroke="#111" stroke-width="2"/>`;
const bar = (x: number, y: number, width: number, colour: string): string =>
  `<rect x="${x}" y="${y}" width="${width.toFixed(1)}" height="${BAR - 1}" fill="${colour}"/>`;

function drawRow({ name, counted, bound }: ChartRow, y: number): string[] {
  const bars = counted.flatMap((percent, series) => [
    bar(LEFT, y + series * BAR, percent * PER_PERCENT, SERIES[series].colour),
    text(xOf(percent + 1), y + series * BAR + 10, percent.toFixed(1), 'font-size="11"'),
  ]);
  return [text(LEFT - 8, y + 22, name, 'text-anchor="end"'), ...bars, tick(xOf(bound), y - 2, 3 * BAR + 3)];
}

/** Bars from 0 to 100 percent, in a group for each heading, as an SVG document. */
export function drawChart(groups: ReadonlyMap<string, readonly ChartRow[]>): string {
  const shapes = SERIES.flatMap(({ label, colour }, series) => {
    const x = LEFT + [0, 100, 270][series];
    return [bar(x, 14, 16, colour), text(x + 22, 24, label)];
  });
  shapes.push(tick(LEFT + 370, 12, 15), text(LEFT + 380, 24, 'hindsight bound'));
  let y = 40;
  for (const [heading, rows] of groups) {
    shapes.push(text(16, y + 18, heading, 'font-weight="bold"'));
    y += 32;
    rows.forEach((row, place) => shapes.push(...drawRow(row, y + place * ROW)));
    y += rows.length * ROW;
  }
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${y}" role="img" font-family="sans-serif" font-size="13">`,
    '<title>Percent of the ballots counted until the proof, by election and strategy</title>',
    `<rect width="${WIDTH}" height="${y}" fill="#fff"/>`,
    ...shapes,
    '</svg>\n',
  ].join('\n');
}
