import { useRef, type KeyboardEvent, type PointerEvent, type ReactElement } from 'react';
import type { Area, DraftLayout } from '#protocol';
import type { DraftTarget } from './draft';

type Place = Pick<Area, 'x' | 'y'>;
export type Picture = DraftLayout['pictures'][number];

export function PageImage({ image, width, height }: Picture): ReactElement {
  return (
    <image
      href={`data:image/jpeg;base64,${image}`}
      width={width}
      height={height}
      preserveAspectRatio="none"
    />
  );
}

/** A little larger than the target, so that the printed line stays in sight. */
export function frameOf({ x, y, width, height }: Area): Area & { rx: number } {
  const gap = 0.15 * Math.min(width, height);
  return { x: x - gap, y: y - gap, width: width + 2 * gap, height: height + 2 * gap, rx: 2 * gap };
}

interface PageViewProps {
  picture: Picture;
  targets: readonly DraftTarget[];
  selected: DraftTarget | undefined;
  onSelect(key: number): void;
  onMove(key: number, place: Place): void;
  onRemove(key: number): void;
  /** With the new target's centre. */
  onAdd(centre: Place): void;
}

const ARROWS = new Map([
  ['ArrowLeft', [-1, 0]],
  ['ArrowRight', [1, 0]],
  ['ArrowUp', [0, -1]],
  ['ArrowDown', [0, 1]],
]);

export function PageView({
  picture,
  targets,
  selected,
  onSelect,
  onMove,
  onRemove,
  onAdd,
}: PageViewProps): ReactElement {
  const svg = useRef<SVGSVGElement>(null);
  const grip = useRef<Place | null>(null);
  const placeOf = ({ clientX, clientY }: { clientX: number; clientY: number }): Place =>
    new DOMPoint(clientX, clientY).matrixTransform(svg.current?.getScreenCTM()?.inverse());

  const take = (event: PointerEvent, target: DraftTarget): void => {
    const { x, y } = placeOf(event);
    grip.current = { x: x - target.x, y: y - target.y };
    event.currentTarget.setPointerCapture(event.pointerId);
    onSelect(target.key);
  };
  const drag = (event: PointerEvent, { key }: DraftTarget): void => {
    const { x, y } = placeOf(event);
    if (grip.current) onMove(key, { x: x - grip.current.x, y: y - grip.current.y });
  };
  const press = (event: KeyboardEvent, { key, x, y }: DraftTarget): void => {
    const arrow = ARROWS.get(event.key);
    const step = event.shiftKey ? 10 : 1;
    if (arrow) onMove(key, { x: x + step * arrow[0], y: y + step * arrow[1] });
    else if (event.key === 'Delete' || event.key === 'Backspace') onRemove(key);
    else return;
    event.preventDefault();
  };
  const toneOf = ({ key, contest }: DraftTarget): string =>
    key === selected?.key ? 'selected' : contest === selected?.contest ? 'fellow' : '';

  return (
    <svg
      ref={svg}
      className="ballot-page"
      viewBox={`0 0 ${picture.width} ${picture.height}`}
      role="group"
      aria-label="The blank page"
    >
      <g onDoubleClick={(event) => onAdd(placeOf(event))}>
        <PageImage {...picture} />
      </g>
      {targets.map((target) => (
        <rect
          key={target.key}
          {...frameOf(target)}
          className={`target movable ${toneOf(target)}`}
          role="button"
          tabIndex={0}
          aria-label={`Target of ${target.candidate || 'nobody'}${target.rank ? `, rank ${target.rank}` : ''}`}
          onFocus={() => onSelect(target.key)}
          onKeyDown={(event) => press(event, target)}
          onPointerDown={(event) => take(event, target)}
          onPointerMove={(event) => drag(event, target)}
          onLostPointerCapture={() => (grip.current = null)}
        />
      ))}
    </svg>
  );
}
