import { eventSplitter } from './event-stream';

it('gives the same events wherever the network cuts the stream', () => {
  const stream = 'data: {"a":1}\n\n: alive\n\nevent: status\r\ndata:one\r\ndata: two\r\n\r\ndata: unfinished';
  for (let size = 1; size <= stream.length; size++) {
    const pieces = stream.match(new RegExp(`[^]{1,${size}}`, 'g')) ?? [];
    expect(pieces.flatMap(eventSplitter())).toEqual(['{"a":1}', 'one\ntwo']);
  }
});
