import { createReadStream, createWriteStream } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { verifyExport } from '#audit';
import type { ElectionSummary } from '#protocol';
import { Exit } from '../exit';
import type { RemoteFlags } from '../flags';
import { writeOut } from '../write-out';
import { call, print, route, send } from './call';

export interface ExportFlags extends RemoteFlags {
  readonly district?: string;
  readonly site?: string;
  readonly limit?: number;
  readonly out?: string;
}

export type ExportKind = 'results' | 'nist' | 'proof' | 'fetch-list' | 'audit';

function pathOf(id: string, kind: ExportKind, { district, site, limit, json }: ExportFlags): string {
  if (kind === 'proof')
    return route('elections', id, ...(district === undefined ? [] : ['districts', district]), 'proof.html');
  if (kind !== 'fetch-list')
    return route('elections', id, { results: 'results.csv', nist: 'results.json', audit: 'audit' }[kind]);
  const query = new URLSearchParams({
    ...(site !== undefined && { site }),
    ...(limit && { limit: String(limit) }),
  });
  return `${route('elections', id, json ? 'fetch-list' : 'fetch-list.html')}?${query}`;
}

/** An older file of that name is replaced only by one that arrived whole and passed `check`. */
async function save(body: Readable, file: string, check?: (part: string) => Promise<void>): Promise<void> {
  const part = `${file}.part`;
  try {
    await pipeline(body, createWriteStream(part, { flush: true }));
    await check?.(part);
    await rename(part, file);
  } finally {
    await rm(part, { force: true });
  }
}

async function download(flags: RemoteFlags, path: string): Promise<Readable> {
  const { body } = await send(flags, 'GET', path);
  return body ? Readable.fromWeb(body) : Readable.from([]);
}

export async function exportOne(id: string, kind: ExportKind, flags: ExportFlags): Promise<void> {
  const body = await download(flags, pathOf(id, kind, flags));
  await (flags.out === undefined ? writeOut(body) : save(body, flags.out));
}

/** One election that fails does not keep the others from being saved. */
export async function backup(folder: string, flags: RemoteFlags): Promise<void> {
  await mkdir(folder, { recursive: true });
  const [saved, failures]: string[][] = [[], []];
  const check = async (part: string): Promise<void> => {
    const verified = await verifyExport(createReadStream(part));
    if (!verified.ok) throw verified.error;
  };
  for (const { id } of await call<ElectionSummary[]>(flags, 'GET', route('elections'))) {
    const file = join(folder, `${encodeURIComponent(id)}.jsonl`);
    try {
      await save(await download(flags, route('elections', id, 'audit')), file, check);
      saved.push(file);
    } catch (error) {
      failures.push(`election ${id} is not saved: ${(error as Error).message}`);
    }
  }
  print(flags, { saved }, () => [...saved, `Saved and verified ${saved.length} election(s).`].join('\n'));
  if (failures.length > 0) throw new Exit(1, failures.join('\n'));
}
