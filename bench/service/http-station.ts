import { setTimeout as sleep } from 'node:timers/promises';
import type { ClaimedInspection, Figures } from '#protocol';
import { post } from './post';

export interface Hands {
  readonly inspect: (inspection: ClaimedInspection) => Promise<Figures>;
  readonly onStored: () => void;
}

/** Makes the calls of `runHttpStation`, whose `fetch` would take as much of a shared machine as the API does. */
export async function attend(url: string, token: string, { inspect, onStored }: Hands): Promise<never> {
  const call = async (path: string, body: object): Promise<string> => {
    for (;;) {
      const { status, text } = await post(`${url}/v1/inspections/${path}`, token, JSON.stringify(body));
      if (status === 200 || status === 204) return text;
      if (status !== 0 && status !== 503) throw new Error(text);
      await sleep(1_000 * (0.5 + Math.random()));
    }
  };
  for (;;) {
    const claimed = await call('claim', { wait: 25 });
    if (claimed === '') continue;
    const inspection = JSON.parse(claimed) as ClaimedInspection;
    const { id, lease, leaseSeconds } = inspection;
    const beats = setInterval(() => void call(`${id}/heartbeat`, { lease }), (leaseSeconds * 1000) / 3);
    const figures = await inspect(inspection).finally(() => clearInterval(beats));
    await call(`${id}/result`, { lease, ...figures });
    onStored();
  }
}
