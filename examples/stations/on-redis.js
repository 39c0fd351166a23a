// The same station as a BullMQ worker. It is trusted with the whole of Redis.
//   CLINCH_REDIS=… node on-redis.js FOLDER SITE
const { runQueueStation } = require('clinch/station');
const { readTabulator } = require('./tabulator');

runQueueStation({
  redis: process.env.CLINCH_REDIS,
  name: 'Tabulator 1',
  site: process.argv[3],
  inspect: (inspection) => readTabulator(process.argv[2], inspection),
}).then((station) => process.once('SIGTERM', () => station.stop()));
