export { districtProofPage } from './district-proof-page';
export { fetchListPage } from './fetch-list-page';
export { nationalProofPage } from './national-proof-page';
export { nistResults } from './nist-results';
export { resultsCsv } from './results-csv';
export { byName, candidateRanges, contestsIn, isPartial, quorumOf } from './ranges';
export { awaitingLot, fateOf, safeSeats, seatedInWords, type Fate } from './seats';
