import type { ResultsPreview, ResultsTaken, ResultsUpload } from '#protocol';
import { call, type Answer } from '../api/client';
import { electionPath } from '../routes';

const pathOf = (election: string): string => `${electionPath(election)}/results`;

export function tryResults(election: string, upload: ResultsUpload): Promise<Answer<ResultsPreview>> {
  return call('POST', pathOf(election), { body: { ...upload, dryRun: true }, dryRun: true, seconds: null });
}

export function sendResults(election: string, upload: ResultsUpload): Promise<Answer<ResultsTaken>> {
  return call('POST', pathOf(election), { body: { ...upload, dryRun: undefined }, seconds: null });
}
