import { randomUUID } from 'node:crypto';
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
  /** Of the proofs and milestones that any status showed. */
  private readonly announced = new Set<string>();
  private lookedAt = 0;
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
    this.id = (await this.asAdmin('POST', '/v1/elections', this.past.document)).body.id;
    for (let n = 0; n < stations; n++) {
      const { token } = (await this.asAdmin('POST', '/v1/stations', { name: `Desk ${n}` })).body;
      this.stations.push(this.work(token, careless));
    }
  }

  allow(results: number) {
    this.allowed = this.acknowledged.size + results;
  }

  /** Resolves when half of so many more results are in, with the rest under way; or to false, if the count ends first. */
  async advance(results: number) {
    const half = this.acknowledged.size + results / 2;
    const isThere = () => this.acknowledged.size >= half;
    this.allow(results);
    await until(async () => isThere() || (await this.isFinished()), `${results / 2} more results`);
    return isThere();
  }

  async stop() {
    this.stopped = true;
    await Promise.all(this.stations);
  }

  /** Counts to the end, and checks the outcomes, the log, and that each acknowledged ballot is tallied once, in its own box. */
  async finish() {
    this.allow(Infinity);
    await until(() => this.isFinished(), 'the count to finish');
    await this.stop();
    const { body: status } = await this.asAdmin('GET', `/v1/elections/${this.id}`);
    const { text } = await this.asAdmin('GET', `/v1/elections/${this.id}/audit`);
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
    const hashes = new Set(lines.map((it) => it.hash));
    expect([...this.announced].filter((hash) => !hashes.has(hash))).toEqual([]);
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

  async delete() {
    const send = () => this.apis()[0].call('DELETE', `/v1/elections/${this.id}`);
    await until(async () => [204, 404].includes((await send()).status), 'the count to be deleted');
  }

  private async isFinished() {
    // Not often: a status costs as much as many results.
    if (performance.now() - this.lookedAt < 250) return false;
    const { status, body, text } = await this.apis()[0].call('GET', `/v1/elections/${this.id}`);
    this.lookedAt = performance.now();
    if (status === 503) return false;
    if (status !== 200) throw new Error(`A status got ${text}`);
    const proofs = body.districts.map((it: any) => it.proofHash);
    const milestones = Object.values(body.milestones).map((it: any) => it?.hash);
    for (const hash of [...proofs, ...milestones]) if (hash) this.announced.add(hash);
    return body.state === 'finished';
  }

  /** Sent again, with its idempotency key, while the API has yet to find Redis. */
  private async asAdmin(method: string, path: string, body?: object) {
    const key = body && randomUUID();
    const answer = await until(async () => {
      const it = await this.apis()[0].call(method, path, body, key);
      return it.status === 503 ? null : it;
    }, `an answer to ${path}`);
    if (answer.status >= 300) throw new Error(`${path} got ${answer.text}`);
    return answer;
  }

  /** To whichever API is up, until one answers. */
  private async post(token: string, path: string, body: object) {
    while (!this.stopped) {
      const apis = this.apis();
      const { url } = apis[Math.floor(this.random() * apis.length)];
      const answer = await call(url, token, 'POST', `/v1/inspections/${path}`, body).catch(() => null);
      if (answer?.status === 500) this.surprises.push(`${path} got ${answer.text}`);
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
