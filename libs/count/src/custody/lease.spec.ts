import { leaseOn } from './lease';

it('does not let the lease on a part of a box close that box under a bound, once a failover has lost its resize', () => {
  const inspection: any = { number: 0, claims: 1, piece: { first: 1, ballots: 50 } };
  const leases = [{ ballots: 200 }, { ballots: 50, most: 250 }].map((size) =>
    leaseOn({ id: 'b1', ...size } as any, inspection, []),
  );
  expect(leases[0]).not.toBe(leases[1]);
});
