import {
  fail,
  ok,
  ownRace,
  parseElection,
  type Election,
  type ElectionDocument,
  type PastElection,
} from '#election';
import { complete, draftOf, readExtras } from './complete';
import { isJson } from './import-election';
import type { Companions, InputFile, Read, Told } from './input';
import { formOfListing, type Listing } from './listing';
import { fewestBallots } from './past/contents';
import { contentsInTable } from './past/table-contents';
import { Reader } from './reader';
import type { Remarks } from './report';
import { formOfRule, usualRuleFor } from './terms';
import { counted } from './text/wording';

export interface PastElectionInput extends Companions {
  readonly results: InputFile;
}

/** Where a ballot has several marks, the votes do not add up to a box's size. */
function withSizes(
  document: ElectionDocument,
  election: Election,
  listing: Listing,
  remarks: Remarks,
): ElectionDocument {
  let guessed = 0;
  const districts = document.districts.map((district, d) => {
    const race = ownRace(election, election.districts[d]);
    const boxes = district.boxes.map((box, b) => {
      const { size, votes, blank, invalid, ballots } = listing.districts[d].boxes[b];
      if (size === undefined && ballots > 0) guessed++;
      return { ...box, ballots: size ?? fewestBallots(race, votes) + blank + invalid };
    });
    return { ...district, boxes };
  });
  if (guessed > 0)
    remarks.warn(
      `does not state the ballots of ${counted(guessed, 'box', 'boxes')}, so each has the fewest that could hold its votes, and the proof comes too early. Give their sizes as a manifest, with --election`,
    );
  return { ...document, districts };
}

/** An election to recount. Its document has the sizes of the boxes from `results`, and no vote of theirs. */
export async function readPastElection(input: PastElectionInput): Promise<Read<PastElection & Told>> {
  const { results: file, hints } = input;
  if (isJson(file))
    return fail([
      { path: file.name, message: 'is JSON, and no cast vote records. A results document needs --election' },
    ]);
  const reader = new Reader(hints);
  const listing = await reader.listing(file, 'results', formOfRule(input.settings?.rule));
  const extras = await readExtras(reader, input);
  if (!listing) return fail(reader.faults());
  const held = formOfListing(listing);
  const completed = complete(reader, input, extras, listing.districts.map(draftOf), {
    rule: usualRuleFor(held),
  });
  if (!completed.ok) return completed;
  const remarks = reader.report.about(file.name);
  const { told } = reader;
  const form = formOfRule(completed.value.rule);
  if (form === 'ranking' && held !== form) {
    remarks.fault(
      `has no rankings, which ${completed.value.rule} needs: a column "ranking" of names joined by >`,
    );
    return fail(reader.faults());
  }
  if (held === 'ranking' && held !== form) remarks.note('only the first preferences are counted');
  if (form !== 'marks') {
    const contents = listing.districts.map(({ boxes }) =>
      boxes.map(({ votes, blank, invalid, rankings }) => ({
        votes,
        blank,
        invalid,
        ...(form === 'ranking' && { rankings }),
      })),
    );
    return ok({ document: completed.value, contents, ...told });
  }
  const unsized = parseElection(completed.value);
  if (!unsized.ok) return unsized;
  const document = withSizes(completed.value, unsized.value, listing, remarks);
  const election = parseElection(document);
  const contents = election.ok
    ? await contentsInTable({ file, hints, listing, reader }, election.value)
    : election;
  return contents.ok ? ok({ document, contents: contents.value, ...told }) : contents;
}
