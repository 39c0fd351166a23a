import { post } from '../service/post';

export interface FloodTask {
  readonly url: string;
  readonly tokens: readonly string[];
  readonly callersPerToken: number;
  readonly body: string;
  /** The body is padded with spaces to this size. */
  readonly bytes: number;
  readonly seconds: number;
}

export interface FloodReport {
  readonly served: number;
  /** The time to each 503 with `Retry-After`. */
  readonly refusalMs: number[];
  readonly other: number;
}

/** Each caller sends again as soon as it is answered, and ignores `Retry-After`. */
async function flood({
  url,
  tokens,
  callersPerToken,
  body,
  bytes,
  seconds,
}: FloodTask): Promise<FloodReport> {
  const padded = Buffer.from(body.padEnd(bytes));
  const report = { served: 0, refusalMs: [] as number[], other: 0 };
  const end = Date.now() + seconds * 1000;
  const keepCalling = async (token: string): Promise<void> => {
    while (Date.now() < end) {
      const { status, hasRetryAfter, ms } = await post(url, token, padded);
      if (status >= 200 && status < 300) report.served++;
      else if (status === 503 && hasRetryAfter) report.refusalMs.push(ms);
      else report.other++;
    }
  };
  await Promise.all(tokens.flatMap((it) => Array.from({ length: callersPerToken }, () => keepCalling(it))));
  return report;
}

process.on('message', (task: FloodTask) => void flood(task).then((report) => process.send?.(report)));
process.once('disconnect', () => process.exit());
process.send?.('ready');
