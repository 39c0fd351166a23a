import { parse } from 'csv-parse/sync';
import { decodeText } from './decode-text';
import type { InputFile } from './input';
import type { Listing } from './listing';

export function readRows(file: InputFile): Record<string, string>[] {
  return parse(decodeText(file.bytes), { columns: true, skip_empty_lines: true, trim: true });
}

export function readListing(file: InputFile): Listing {
  const rows = readRows(file);
  const districts = new Map<string, Map<string, Record<string, string>[]>>();
  for (const row of rows) {
    const boxes = districts.get(row.district ?? 'all') ?? new Map<string, Record<string, string>[]>();
    districts.set(row.district ?? 'all', boxes);
    const id = row.precinct ?? row.box ?? row.voter;
    boxes.set(id, [...(boxes.get(id) ?? []), row]);
  }
  const nameOf = (row: Record<string, string>): string => row.candidate ?? row.choice;
  return {
    namesDistricts: rows[0]?.district !== undefined,
    districts: [...districts].map(([id, boxes]) => {
      const names = [...new Set([...boxes.values()].flat().map(nameOf))].filter(Boolean).sort();
      return {
        id,
        candidates: names.map((name) => ({ name })),
        boxes: [...boxes].map(([box, lines]) => {
          const votes = names.map(() => 0);
          for (const line of lines)
            if (nameOf(line)) votes[names.indexOf(nameOf(line))] += Number(line.votes ?? 1);
          const ballots = names.length > 0 ? votes.reduce((a, b) => a + b) : Number(lines[0].ballots ?? 1);
          return { id: box, ballots, weight: lines[0].weight, votes, blank: 0, invalid: 0 };
        }),
      };
    }),
  };
}
