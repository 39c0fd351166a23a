import { useEffect, useState, type ReactElement } from 'react';
import type { Area, DraftLayout, UploadedFile } from '#protocol';
import { save } from '../api/files';
import { plural } from '../format';
import { Notice } from '../ui/notice';
import { ContestCard } from './contest-card';
import { draftOf, faultsOf, layoutOf, targetsOf, withNewTarget, withoutTargets, withTargets } from './draft';
import { PageView, type Picture } from './page-view';
import { TargetFields } from './target-fields';
import { Trial } from './trial';

function keptOn(picture: Picture, area: Area): Area {
  const within = (value: number, least: number, most: number): number =>
    Math.max(least, Math.min(most, value));
  const [width, height] = [within(area.width, 2, picture.width), within(area.height, 2, picture.height)];
  return {
    width,
    height,
    x: within(area.x, 0, picture.width - width),
    y: within(area.y, 0, picture.height - height),
  };
}

export function Editor({
  opened,
  blanks,
}: {
  opened: DraftLayout;
  blanks: readonly UploadedFile[];
}): ReactElement {
  const [draft, setDraft] = useState(() => draftOf(opened.layout));
  const [page, setPage] = useState(0);
  const [key, setKey] = useState<number>();
  const picture = opened.pictures[page];
  const targets = draft.targets.filter((target) => target.page === page);
  const selected = targets.find((target) => target.key === key);
  const faults = faultsOf(draft);
  const [saved, setSaved] = useState(draft);
  const isUnsaved = draft !== saved;
  useEffect(() => {
    if (!isUnsaved) return;
    const ask = (event: BeforeUnloadEvent): void => event.preventDefault();
    addEventListener('beforeunload', ask);
    return () => removeEventListener('beforeunload', ask);
  }, [isUnsaved]);

  const place = (key: number, change: Partial<Area>): void => {
    const target = targets.find((it) => it.key === key);
    if (target)
      setDraft(withTargets(draft, (it) => it === target, keptOn(picture, { ...target, ...change })));
  };
  const { width, height } = selected ??
    targets[0] ?? { width: picture.width / 40, height: picture.width / 65 };
  const add = ({ x, y }: Pick<Area, 'x' | 'y'>): void => {
    const added = withNewTarget(
      draft,
      page,
      keptOn(picture, { x: x - width / 2, y: y - height / 2, width, height }),
    );
    setDraft(added);
    setKey(added.targets[added.targets.length - 1].key);
  };
  const select = (key: number): void => {
    setKey(key);
    setPage(draft.targets.find((it) => it.key === key)?.page ?? page);
  };
  const below = selected
    ? { x: selected.x + width / 2, y: selected.y + 2.5 * height }
    : { x: picture.width / 2, y: picture.height / 2 };
  const download = (): void => {
    if (faults.length > 0) return;
    save(new Blob([`${JSON.stringify(layoutOf(draft), null, 2)}\n`]), 'layout.json');
    setSaved(draft);
  };

  return (
    <>
      <div className="card stack layout-tools">
        <div className="buttons">
          <div className="switch wrap" role="group" aria-label="Pages">
            {opened.pictures.map((_, at) => (
              <button key={at} aria-pressed={at === page} onClick={() => setPage(at)}>
                Page {at + 1}
              </button>
            ))}
          </div>
          <span className="quiet grow">{plural(targets.length, 'target')}</span>
          <button onClick={() => add(below)}>Add a target</button>
          <button className="primary" aria-disabled={faults.length > 0} onClick={download}>
            Save the layout
          </button>
        </div>
        {selected ? (
          <TargetFields
            key={selected.key}
            draft={draft}
            target={selected}
            onChange={setDraft}
            onPlace={(it) => place(selected.key, it)}
          />
        ) : (
          <p className="quiet target-fields">
            Drag a target to move it, or choose it and use the arrow keys. Double-click the page to add one.
          </p>
        )}
      </div>
      <div className="layout-editor">
        <PageView
          picture={picture}
          targets={targets}
          selected={selected}
          onSelect={setKey}
          onMove={place}
          onAdd={add}
          onRemove={(key) => setDraft(withoutTargets(draft, (it) => it.key === key))}
        />
        <div className="stack contest-cards">
          {faults.length > 0 && <Notice tone="warn">{faults.join(' ')}</Notice>}
          {draft.contests
            .filter((contest) => targetsOf(draft, contest.key).some((it) => it.page === page))
            .map((contest) => (
              <ContestCard
                key={contest.key}
                draft={draft}
                contest={contest}
                selected={selected}
                onChange={setDraft}
                onSelect={select}
              />
            ))}
        </div>
      </div>
      <Trial draft={draft} blanks={blanks} pictures={opened.pictures} />
    </>
  );
}
