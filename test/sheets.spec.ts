// One file, since to load the PDF writer, the renderer and OpenCV takes longer than most of these cases do.
describe.each([
  'printing',
  'image-files',
  'marked-ballot',
  'summary-ballot',
  'plain-page',
  'layout-reader',
  'draft',
  'real-scans',
  'commands',
])('%s', (name) => void jest.requireActual(`./sheets/${name}`));
