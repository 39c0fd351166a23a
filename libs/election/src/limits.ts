const KIB = 1024;
const MIB = 1024 * KIB;

/** Every size limit. docs/limits.md lists the same figures, and a test keeps the two alike. */
export const LIMITS = {
  districts: 20_000,
  boxes: 2_500_000,
  candidatesPerDistrict: 2_000,
  contestsPerDistrict: 500,
  /** Boxes × candidates over all districts: each is a number of a prior. */
  priorCells: 60_000_000,
  ballotsPerBox: 1_000_000_000,
  seatsPerDistrict: 1_000_000,
  costPerBallot: 1e12,
  weightDigits: 78,
  nameLength: 300,
  reasonLength: 2_000,
  commandsPerStep: 10_000,
  leaseSeconds: 86_400,
  waitSeconds: 300,
  faultsReported: 1_000,
  fetchListBoxes: 10_000,
  nesting: 64,
  documentBytes: 500 * MIB,
  requestBytes: 1 * MIB,
  tableBytes: 500 * MIB,
  tableColumns: 16_384,
  xlsCells: 5_000_000,
  unpackedBytes: 500 * MIB,
  recordBytes: 64 * MIB,
  imageBytes: 200 * MIB,
  imagePixels: 100_000_000,
  sheetImageBytes: 2 * MIB,
  pagesPerLayout: 16,
  targetsPerPage: 2_000,

  // What one API process holds at a time.
  connections: 50_000,
  requestsPerToken: 256,
  sharedRequests: 2_048,
  guaranteedBytes: 32 * KIB,
  bodyBytesPerToken: 16 * MIB,
  sharedBodyBytes: 128 * MIB,
  documentBytesPerToken: 512 * MIB,
  sharedDocumentBytes: 768 * MIB,
  queuedUploads: 32,
  bodyPaceBytes: 64 * KIB,
  bodyPaceSeconds: 30,
} as const;
