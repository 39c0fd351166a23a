import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { verifyExport } from '#audit';
import { simulate, SimulatedBallots } from '#dispatch';
import { parseElection, seededRandom, type ElectionDocument, type PastElection } from '#election';
import { generateElection } from '#generate';
import { parseLines } from './elections';
import { call, until, type Service } from './service';

const pieceOf = ({ district, box, first }: any) => `${district}/${box}/${first}`;

/**
 * A generated election counted by stations that remember what was acknowledged. They work only as far as
 * they are allowed, so that faults strike in mid-count however fast the machine is.
 */
export class WitnessedCount {
  readonly past: PastElection;
  readonly acknowledged = new Set<string>();
  readonly surprises: string[] = [];
  id = '';
  private allowed = 0;
  private stopped = false;
  private readonly stations: Promise<void>[] = [];
  private readonly random;
  private readonly ballots;

  constructor(
    private readonly apis: () => Service[],
    seed: number,
    boxesPerDistrict: number,
    settings: Partial<ElectionDocument> = {},
  ) {
    const { document, contents } = generateElection({
      seed,
      districts: 11,
      boxesPerDistrict,
      ballotsPerBox: 40,
      parties: 3,
    });
    this.past = { document: { ...document, leaseSeconds: 2, ...settings }, contents };
    this.random = seededRandom(seed);
    this.ballots = new SimulatedBallots(document.districts, contents);
  }

  /** `careless` stations also abandon jobs, and send old results again between new ones. */
  async start(stations: number, careless = false) {
    const [api] = this.apis();
    this.id = await api.create(this.past.document);
    for (let n = 0; n < stations; n++)
      this.stations.push(this.work((await api.enrol(`Desk ${n}`)).token, careless));
  }

  /** Lets the stations go on, and resolves when half of the results allowed are in, with the rest under way. */
  async advance(results: number) {
    const from = this.acknowledged.size;
    this.allowed = from + results;
    await until(() => this.acknowledged.size >= from + results / 2, `${results / 2} more results`);
  }

  async stop() {
    this.stopped = true;
    await Promise.all(this.stations);
  }

  /** Counts to the end, and checks the outcomes, the log, and that each acknowledged ballot is tallied once, in its own box. */
  async finish() {
    this.allowed = Infinity;
    const [api] = this.apis();
    // Not often: a status costs as much as many results.
    await until(
      async () => {
        await sleep(200);
        return (await api.call('GET', `/v1/elections/${this.id}`)).body.state === 'finished';
      },
      'the count to finish',
      600,
    );
    await this.stop();
    const status = await api.status(this.id);
    const { text } = await api.call('GET', `/v1/elections/${this.id}/audit`);
    expect(await verifyExport(Readable.from([Buffer.from(text)]))).toMatchObject({ ok: true });

    const election = parseElection({ ...this.past.document, strategy: 'as-listed', stopAt: 'full' });
    const truth = simulate((election as any).value, this.past.contents);
    expect([status.outcome, ...status.districts.map((it: any) => it.outcome)]).toEqual([
      truth.outcome,
      ...truth.districts.map((it) => it.outcome),
    ]);

    const lines = parseLines(text);
    const issued = new Map(
      lines.filter((it) => it.type === 'issued').map((it) => [`${it.log}/${it.inspection}`, it]),
    );
    const entered = lines
      .filter((it) => it.type === 'entered')
      .map((it) => ({
        ...issued.get(`${it.log}/${it.inspection}`),
        district: status.districts[it.log].id,
        votes: it.votes,
      }));
    const pieces = entered.map(pieceOf);
    expect(new Set(pieces).size).toBe(pieces.length);
    expect([...this.acknowledged].filter((piece) => !pieces.includes(piece))).toEqual([]);
    expect(this.surprises).toEqual([]);
    for (const { id, tally } of status.districts) {
      const candidates = Object.keys(tally);
      const own = entered.filter((it) => it.district === id);
      const found = own.map((it) => this.ballots.inspect({ ...it, candidates }));
      const inOrder = ({ votes }: any) => candidates.map((name) => votes[name] ?? 0);
      expect(own.map(inOrder)).toEqual(found.map(inOrder));
      expect(Object.values(tally)).toEqual(
        candidates.map((name) => found.reduce((sum, { votes }) => sum + (votes[name] ?? 0), 0)),
      );
    }
    return lines;
  }

  /** To whichever API is up, until one answers. */
  private async post(token: string, path: string, body: object) {
    while (!this.stopped) {
      const apis = this.apis();
      const { url } = apis[Math.floor(this.random() * apis.length)];
      const answer = await call(url, token, 'POST', `/v1/inspections/${path}`, body).catch(() => null);
      if (answer && answer.status !== 503) return answer;
      await sleep(150);
    }
    return null;
  }

  private async work(token: string, careless: boolean) {
    const sent: [path: string, body: object][] = [];
    while (!this.stopped) {
      if (this.acknowledged.size >= this.allowed) {
        await sleep(20);
        continue;
      }
      const known = new Set(this.acknowledged);
      const claimed = await this.post(token, 'claim', { wait: 1 });
      if (claimed && claimed.status > 204) this.surprises.push(`a claim got ${claimed.text}`);
      if (claimed?.status !== 200) continue;
      const job = claimed.body;
      if (known.has(pieceOf(job))) this.surprises.push(`${pieceOf(job)} was asked for again`);
      const result: (typeof sent)[number] = [
        `${job.id}/result`,
        { lease: job.lease, ...this.ballots.inspect(job) },
      ];
      if (careless && this.random() < 0.04) await sleep(3_000);
      if (careless && sent.length > 0 && this.random() < 0.3) {
        const repeat = await this.post(token, ...sent[Math.floor(this.random() * sent.length)]);
        if (repeat && repeat.status !== 200) this.surprises.push(`a repeat got ${repeat.text}`);
      }
      const answers = await Promise.all(
        Array.from({ length: careless ? 2 : 1 }, () => this.post(token, ...result)),
      );
      if (!answers.some((answer) => answer?.status === 200)) continue;
      this.acknowledged.add(pieceOf(job));
      sent.push(result);
    }
  }
}
