import { blankSheet, CONTEST, drawnOn, scan, useReader } from '../../libs/ballot/src/testing/sheets';

const { read } = useReader();
const contest = {
  ...CONTEST,
  candidates: [
    'Anna Müller',
    'Anna Muller',
    'Anna Miller',
    'Anna',
    'Олексій Ґудзь',
    'Олексій Гудзь',
    'POT',
    'РОТ',
  ],
};
const ROUGH = { turn: 182, paper: 205, noise: 10, jpeg: 55 };

it.each(contest.candidates.slice(0, 6))('tells %s from names that are nearly the same', async (candidate) => {
  const image = await scan(await blankSheet(contest, 'a4', candidate), ROUGH);
  expect(await read(image, contest)).toEqual({ result: 'vote', candidate });
});

it('does not choose between names that print alike', async () => {
  const reading = await read(await blankSheet(contest, 'a4', 'POT'), contest);
  expect(reading).toEqual({ result: 'unclear', reason: 'the printed name could be POT or РОТ' });
});

it('leaves a name that is struck out to a person', async () => {
  const struck = await drawnOn(
    await blankSheet(contest, 'a4', 'Anna'),
    '<path d="M80 290l90 -6" stroke="#333" stroke-width="1.2"/>',
  );
  expect(await read(struck, contest)).toMatchObject({ result: 'unclear' });
});
