import { describeFolder } from './scanner/folder';
import { describeRecords } from './scanner/records';
import { describeSane } from './scanner/sane';
import { useCounts } from './support/scanner';

// One file, so that all share the service and the generated ballots.
const counts = useCounts();
describeFolder(counts);
describeSane(counts);
describeRecords(counts);
