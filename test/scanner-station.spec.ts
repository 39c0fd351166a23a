import { describeFolder } from './scanner/folder';
import { describeSane } from './scanner/sane';
import { useCounts } from './support/scanner';

// One file, so that both share the service and the generated ballots.
const counts = useCounts();
describeFolder(counts);
describeSane(counts);
