const { build } = require('./build');
const { become, script } = require('./run');

script(() => {
  build();
  become('bench/main.js');
});
