import { parseRedisUrl } from './address';

describe('a Redis URL', () => {
  it.each([
    [
      'redis://localhost',
      { topology: 'single', endpoints: [{ host: 'localhost', port: 6379 }], tls: false, database: 0 },
    ],
    [
      'rediss://me:p%40ss@[::1]:7000/2?ca=ca.pem',
      {
        username: 'me',
        password: 'p@ss',
        endpoints: [{ host: '::1', port: 7000 }],
        tls: true,
        database: 2,
        ca: 'ca.pem',
      },
    ],
    ['redis://:a/b@c%@host', { username: undefined, password: 'a/b@c%', endpoints: [{ host: 'host' }] }],
    [
      'redis+sentinel://a,b:1/main?replicas=1',
      { topology: 'sentinel', master: 'main', replicas: 1, endpoints: [{ port: 26379 }, { port: 1 }] },
    ],
    ['redis+cluster://a:1,b:2', { topology: 'cluster' }],
    ['unix:/run/my redis.sock', { socket: '/run/my redis.sock' }],
  ])('%s is understood', (url, value) => {
    expect(parseRedisUrl(url)).toMatchObject({ ok: true, value });
  });

  it.each([
    ['http://:secret@host', /must look like/],
    ['redis://:secret@a,b', /several hosts/],
    ['redis://:secret@a:99999', /port/],
    ['redis+sentinel://:secret@a', /master's name/],
    ['redis://:secret@a?replica=1', /unknown option/],
  ])('%s is refused, and its password is not repeated', (url, cause) => {
    const parsed = parseRedisUrl(url);
    expect(parsed).toEqual({ ok: false, error: expect.stringMatching(cause) });
    expect(JSON.stringify(parsed)).not.toContain('secret');
  });
});
