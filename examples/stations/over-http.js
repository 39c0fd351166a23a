// A station for a tabulator that saves the figures of each box as BOX.json.
//   CLINCH_URL=… CLINCH_TOKEN=… node over-http.js FOLDER
const { runHttpStation } = require('clinch/station');
const { readTabulator } = require('./tabulator');

const station = runHttpStation({
  url: process.env.CLINCH_URL,
  token: process.env.CLINCH_TOKEN,
  inspect: (inspection) => readTabulator(process.argv[2], inspection),
});
process.once('SIGTERM', () => station.stop());
