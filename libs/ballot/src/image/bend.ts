import { blend, type Size } from '../geometry';
import type { Grey } from './grey';
import type { Mapping } from './homography';

const { ceil, floor, min } = Math;

/** Pixels between the nodes at which the mapping is asked. It is taken as straight between them. */
const MESH = 48;

/** An image of `size` whose pixels come from where a mapping puts them in `source`; 0 outside it. */
export function bent(source: Grey, { width, height }: Size, toSource: Mapping): Grey {
  const nodes = Array.from({ length: ceil(height / MESH) + 1 }, (_, row) =>
    Array.from({ length: ceil(width / MESH) + 1 }, (_, column) =>
      toSource({ x: column * MESH, y: row * MESH }),
    ),
  );
  const { width: stride, height: rows, data: pixels } = source;
  const data = new Uint8Array(width * height);
  for (let row = 0; row < height; row++) {
    const band = floor(row / MESH);
    const line = nodes[band].map((node, at) => blend(node, nodes[band + 1][at], row / MESH - band));
    for (let cell = 0; cell < line.length - 1; cell++) {
      let { x, y } = line[cell];
      const stepX = (line[cell + 1].x - x) / MESH;
      const stepY = (line[cell + 1].y - y) / MESH;
      const end = row * width + min(width, (cell + 1) * MESH);
      for (let at = row * width + cell * MESH; at < end; at++, x += stepX, y += stepY) {
        if (!(x >= 0 && y >= 0 && x < stride - 1 && y < rows - 1)) continue;
        const from = (y | 0) * stride + (x | 0);
        const across = x - (x | 0);
        const upper = pixels[from] + across * (pixels[from + 1] - pixels[from]);
        const lower = pixels[from + stride] + across * (pixels[from + stride + 1] - pixels[from + stride]);
        data[at] = upper + (y - (y | 0)) * (lower - upper) + 0.5;
      }
    }
  }
  return { width, height, data };
}
