import { readFileSync } from 'node:fs';
import { prepareZXingModule, readBarcodes, writeBarcode } from 'zxing-wasm/full';
import type { Point } from './geometry';
import type { Grey } from './image/grey';

// Left to itself, the library downloads this file.
const wasm = readFileSync(require.resolve('zxing-wasm/full/zxing_full.wasm'));
prepareZXingModule({ overrides: { wasmBinary: new Uint8Array(wasm).buffer } });

export interface FoundCode {
  readonly text: string;
  /** In pixels, clockwise from the code's own top left. */
  readonly corners: readonly Point[];
}

/** One pixel a module, without the quiet zone. */
export async function drawQr(text: string): Promise<Grey> {
  const { symbol, error } = await writeBarcode(text, { format: 'QRCode', options: 'ecLevel=Q' });
  if (error) throw new Error(error);
  return { width: symbol.width, height: symbol.height, data: Uint8Array.from(symbol.data) };
}

export async function findQrs({ width, height, data }: Grey): Promise<FoundCode[]> {
  const header = Buffer.from(`P5\n${width} ${height}\n255\n`);
  const found = await readBarcodes(Buffer.concat([header, data]), { formats: ['QRCode'], tryInvert: false });
  return found.map(({ text, position: at }) => ({
    text,
    corners: [at.topLeft, at.topRight, at.bottomRight, at.bottomLeft],
  }));
}
