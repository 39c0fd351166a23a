import { useState, type ReactElement } from 'react';
import type { Status } from '#protocol';
import { Notice } from '../ui/notice';
import { Switch } from '../ui/switch';
import { BoxForm } from './box-form';
import { FileForm } from './file-form';

const WAYS = [
  ['box', 'One box'],
  ['file', 'A file'],
] as const;

/** Takes figures that come without an inspection. */
export function ResultsPage({ status }: { status: Status }): ReactElement {
  const [way, setWay] = useState<'box' | 'file'>('box');
  if (status.state === 'cancelled') return <Notice tone="info">A cancelled count takes no results.</Notice>;
  if (status.official) return <p className="card empty">Unlock the result to enter more figures.</p>;
  return (
    <div className="medium stack">
      <Switch label="What to report" options={WAYS} value={way} onChange={setWay} />
      <div hidden={way !== 'box'}>
        <BoxForm status={status} />
      </div>
      <div hidden={way !== 'file'}>
        <FileForm election={status.id} />
      </div>
    </div>
  );
}
