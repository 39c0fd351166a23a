/** Jest's results processor: ends the output with the totals, in a form that people and CI both read. */
module.exports = (results) => {
  // A file that cannot even be loaded has no failed test of its own.
  const failed = results.numFailedTests + results.numRuntimeErrorTestSuites;
  const skipped = results.numPendingTests > 0 ? `, ${results.numPendingTests} skipped` : '';
  process.once('exit', () => console.log(`${results.numPassedTests} passed, ${failed} failed${skipped}`));
  return results;
};
