import { districtPath, enrolPath, parseRoute, siteToEnrol, splitToken } from './routes';

describe('routes', () => {
  it.each(['north', 'a/b', '50% ?token=x#y', 'Łódź & Ω', '__proto__'])(
    'finds the district %j again',
    (district) => {
      const hash = `#/${districtPath('e1', district)}`;
      expect(parseRoute(hash)).toEqual({ page: 'election', id: 'e1', view: 'district', district });
      expect(splitToken(hash)).toBeNull();
    },
  );

  it.each([
    ['', 'home'],
    ['#/', 'home'],
    ['#/desk/', 'desk'],
    ['#/elections/%E0%A4%A', 'election'],
    ['#/elections/e1/nothing', 'unknown'],
  ])('takes %j to the page %s', (hash, page) => expect(parseRoute(hash).page).toBe(page));

  it('carries a site to the Access page, whatever its name', () => {
    const site = 'Hall 1 & 2?token=x';
    const hash = `#/${enrolPath(site)}`;
    expect([parseRoute(hash).page, siteToEnrol(hash), splitToken(hash)]).toEqual(['access', site, null]);
  });

  it('takes the token out of a link, with its plus signs', () => {
    expect(splitToken('#/elections/e1?token=a+b%2Fc=')).toEqual({ token: 'a+b/c=', rest: '#/elections/e1' });
    expect(splitToken('http://hall:3000/#/desk?x=1&token=t')?.token).toBe('t');
  });
});
