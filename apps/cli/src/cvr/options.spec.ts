import { stationSettings } from './options';

it.each([
  [{ watch: true }, /add --url/],
  [{ url: 'nowhere', token: ' ' }, /CLINCH_TOKEN/],
  [{ url: 'nowhere', token: 't', candidate: ['Red'] }, /FROM=TO/],
])('explains what is wrong with the options %j', (options, message) => {
  expect(() => stationSettings(options)).toThrow(message);
});
