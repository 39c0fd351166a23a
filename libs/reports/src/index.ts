export { districtProofPage } from './district-proof-page';
export { fetchListPage } from './fetch-list-page';
export { nationalProofPage } from './national-proof-page';
export { nistResults } from './nist-results';
export { resultsCsv } from './results-csv';
