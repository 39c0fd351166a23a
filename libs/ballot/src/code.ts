import { createHash } from 'node:crypto';
import { PAPER_NAMES, type Paper } from './form';

/** What an election document and a claimed inspection both know of a ballot. */
export interface Contest {
  readonly electionName: string;
  readonly district: string;
  readonly candidates: readonly string[];
}

/** What the QR code on a sheet says. It is the same on every ballot of a district, and never holds a vote. */
export interface Code {
  readonly kind: 'ballot' | 'summary';
  readonly paper: Paper;
  readonly fingerprint: string;
}

/** The order of the candidates is part of it, because the order decides whose oval is where. */
export function fingerprintOf({ electionName, district, candidates }: Contest): string {
  const hash = createHash('sha256').update(JSON.stringify([electionName, district, candidates]));
  return hash.digest('hex').slice(0, 16).toUpperCase();
}

/** The 1 is the version of the form: a change to any position in form.ts needs a new one. */
export function codeText({ kind, paper, fingerprint }: Code): string {
  return `CLINCH1-${kind === 'ballot' ? 'B' : 'S'}${PAPER_NAMES.indexOf(paper)}-${fingerprint}`;
}

export function parseCode(text: string): Code | null {
  const match = /^CLINCH1-([BS])(\d)-([0-9A-F]{16})$/.exec(text);
  const paper = match && PAPER_NAMES[Number(match[2])];
  return match && paper
    ? { kind: match[1] === 'B' ? 'ballot' : 'summary', paper, fingerprint: match[3] }
    : null;
}
