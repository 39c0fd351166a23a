const { build } = require('./build');
const { become, script } = require('./run');

script(() => {
  build();
  become('apps/cli/src/main.js', 'demo');
});
