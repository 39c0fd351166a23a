import { inkOn, partyColours } from './colours';

const standing = (...parties: string[]) => ({
  candidates: parties.map((party) => ({ name: party, party, pool: false })),
});

describe('party colours', () => {
  it('gives a party that is named after a colour that colour', () => {
    const colours = partyColours([standing('Harbour List', 'The Reds', 'Blue', 'Sacred Cows')]);
    expect([colours.get('The Reds'), colours.get('Blue')]).toEqual(['#cf3339', '#2563d4']);
    expect(new Set(colours.values()).size).toBe(4);
  });

  it('never draws Yes in red and No in green', () => {
    expect([...partyColours([standing('Yes', 'No')]).values()]).toEqual(['#4cab4f', '#cf3339']);
  });

  it('has a colour of its own for each of many parties', () => {
    const colours = [
      ...partyColours([standing(...Array.from({ length: 60 }, (_, i) => `List ${i}`))]).values(),
    ];
    expect(new Set(colours).size).toBe(60);
    for (const colour of colours) expect(colour).toMatch(/^#[0-9a-f]{6}$/);
  });

  it('writes dark on light and light on dark', () => {
    expect(['#f0c52e', '#35477d'].map(inkOn)).toEqual(['#000', '#fff']);
  });
});
