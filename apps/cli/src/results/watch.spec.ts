import { withoutOpenLine } from './watch';

describe.each(['utf8', 'utf16le'] as const)('a watched table in %s', (encoding) => {
  const cut = (text: string) => {
    const file = withoutOpenLine({ name: 'night.csv', bytes: Buffer.from(`\ufeff${text}`, encoding) });
    return file && Buffer.from(file.bytes).toString(encoding).slice(1);
  };

  it('is whole if its last line has ended', () => expect(cut('box,Red\r\nb1,250\r\n')).toBeNull());
  it('loses a line that has not', () => expect(cut('box,Red\nb1,250\nb2,25')).toBe('box,Red\nb1,250\n'));
});
