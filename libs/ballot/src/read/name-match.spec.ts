import { findName } from './name-match';

const contest = {
  electionName: 'Red River council',
  district: 'north',
  candidates: [
    'Red',
    'Ann Lee',
    'Ann Lee Jones',
    'Jon Smith',
    'John Smith',
    'Karl Müller',
    'Karl Miller',
    'José Núñez',
    'Анна',
  ],
};

it.each([
  [['RED'], 'Red'],
  [['Red River council', 'District north', 'You voted for John Smith'], 'John Smith'],
  [['Mayor ...... Jon Smith'], 'Jon Smith'],
  [['Ann Lee Jones'], 'Ann Lee Jones'],
  [['Ann Lee'], 'Ann Lee'],
  [['Jose Nufiez'], 'José Núñez'],
])('finds the vote in %j', (lines, candidate) => {
  expect(findName(lines, contest)).toMatchObject({ ok: true, value: { candidate } });
});

it.each([
  [['John Smyth'], 'no line'],
  [['A letter about Red'], 'no line'],
  [['AHHa'], 'no line'],
  [['Red', 'Jon Smith'], 'more than one'],
  [['Red', 'O Jon Smlth'], 'more than one'],
  [['Ann Lee', 'Jones'], 'more than one'],
  [['Karl Miller'], 'more than one'],
  [['District: south', 'Red'], 'another district'],
  [['Election: School board', 'Red'], 'another district or election'],
  [['Not selected: Red'], 'wording'],
  [['[ ] Red'], 'a mark beside'],
  [['VOID', 'Red'], 'wording'],
])('finds no vote in %j', (lines, cause) => {
  expect(findName(lines, contest)).toEqual({ ok: false, error: expect.stringContaining(cause) });
});

it('does not choose between names that one smudge turns into each other', () => {
  const found = findName(['Eva Horn'], { ...contest, candidates: ['Eva Horn', 'Eva Hom'] });
  expect(found).toEqual({ ok: false, error: 'the printed name could be Eva Horn or Eva Hom' });
});
