import { DEFAULT_SITE, type DistrictDocument, type ElectionDocument } from '#election';

export function sitesOf({ districts }: ElectionDocument): string[] {
  return [...new Set(districts.flatMap(({ boxes }) => boxes.map(({ site = DEFAULT_SITE }) => site)))];
}

export function atSites(
  document: ElectionDocument,
  siteOf: (district: DistrictDocument) => string,
): ElectionDocument {
  const districts = document.districts.map((it) => ({
    ...it,
    boxes: it.boxes.map((box) => ({ ...box, site: siteOf(it) })),
  }));
  return { ...document, districts };
}
