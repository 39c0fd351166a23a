import { districtProof } from './proof';
import { RULES } from './rules';
import { MORE_THAN_HALF } from './threshold';
import { inWords } from './wording';

it.each([
  [['Ash', 'Birch', 'Cedar'], 'Ash, Birch and Cedar'],
  [['Ash 1,200', 'Birch 3'], 'Ash 1,200 and Birch 3'],
  [['Ash, Jo', 'Birch', 'Cedar, Al'], 'Ash, Jo; Birch; and Cedar, Al'],
  [['Law and Order', 'Peace'], 'Law and Order; and Peace'],
])('keeps the names in %j apart', (names, words) => expect(inWords(names)).toBe(words));

it.each(RULES)('speaks of one vote in the singular under %s', (rule) => {
  const candidates = ['Ash', 'Birch'].map((name) => ({
    name,
    party: name,
    pool: false,
    threshold: MORE_THAN_HALF,
  }));
  const rankings = [{ weight: 1n, rankings: [[0]], counts: [1] }];
  const standing = { tally: [1n, 0n], left: 0n, spoiled: 0n, valid: 1n, rankings };
  const proof = districtProof({ rule, base: 'valid', quorum: 1n, candidates }, standing);
  expect(proof?.sentence).toContain('with 1 valid vote counted');
  expect(proof?.sentence).not.toMatch(/\b1 (valid )?votes/);
});
