// A station on Redis in a process of its own, so that a test can kill it. It prints what was acknowledged.
const { readFileSync } = require('node:fs');
const { SimulatedBallots } = require('#dispatch');
const { runQueueStation } = require('#station');

const [redis, file] = process.argv.slice(2);
const { document, contents } = JSON.parse(readFileSync(file, 'utf8'));
const ballots = new SimulatedBallots(document.districts, contents);

// It answers only when it is sent a line, so it mostly holds a job, and cannot run ahead of the test.
runQueueStation({
  redis,
  name: 'worker',
  lockSeconds: 2,
  inspect: (job) => new Promise((resolve) => process.stdin.once('data', () => resolve(ballots.inspect(job)))),
  onStored: ({ district, box, first }) => console.log(`${district}/${box}/${first}`),
  onError: () => {},
});
process.stdin.on('end', () => process.exit()).resume();
