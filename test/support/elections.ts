/** One district of Red against Blue, whose boxes hold so many ballots each and are named b1, b2, … */
export function smallElection(site: string, sizes: number[], settings: object = {}, district: object = {}) {
  const boxes = sizes.map((ballots, place) => ({ id: `b${place + 1}`, ballots, site }));
  return {
    name: site,
    rule: 'plurality',
    strategy: 'as-listed',
    ...settings,
    districts: [{ id: 'north', candidates: ['Red', 'Blue'], boxes, ...district }],
  };
}

export const allFor = (name: string) => (inspection: { ballots: number }) => ({
  votes: { [name]: inspection.ballots },
});

let sites = 0;
/** Tests share a service, and keep out of each other's way by site. */
export const newSite = () => `site ${++sites}`;

export const parseLines = (text: string) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
