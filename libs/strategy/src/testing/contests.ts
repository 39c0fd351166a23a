import { parseElection, type Election, type ElectionDocument } from '#election';

export function parsed(document: ElectionDocument): Election {
  const result = parseElection(document);
  if (!result.ok) throw new Error(JSON.stringify(result.error));
  return result.value;
}
