const { build } = require('./build');
const { script } = require('./run');

script(async () => {
  build();
  // These two need what `build` has just provided.
  await require('./test-tools').provideTestTools();
  const closingLine = `--testResultsProcessor=${require.resolve('./closing-line')}`;
  await require('jest').run([closingLine, ...process.argv.slice(2)]);
});
