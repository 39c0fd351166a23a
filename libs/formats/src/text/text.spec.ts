import fc from 'fast-check';
import { encode } from 'iconv-lite';
import { LIMITS } from '#election';
import { decodeText, readElectionJson } from '..';
import { faultsOf, valueOf } from '../testing/reading';
import { findSlip } from './json-syntax';

describe('decodeText', () => {
  it.each([
    ['windows-1252', 'GRÜNE;Wähler;Straße'],
    ['windows-1252', 'Libellé;Exprimés;L’Haÿ;Œuilly;François'],
    ['windows-1252', 'Núñez;Cádiz;Bjørn;Müller'],
    ['windows-1250', 'Rafał;Bolesławiec;dolnośląskie;ważnych'],
    ['iso-8859-2', 'Rafał;Bolesławiec;dolnośląskie;ważnych'],
    ['windows-1250', 'Dvořák;Plzeň;Čech'],
    ['windows-1254', 'Kılıç;Muğla;İzmir'],
    ['cp850', 'Grüne;Wähler;Köln'],
    ['macintosh', 'Grüne;Wähler;Köln'],
    ['windows-1251', 'Участок;Кандидат;Голоса'],
    ['shift_jis', '投票区;候補者の名前;とうきょうの得票数;さくら;みどりの党\n'.repeat(10)],
    ['utf-16be', 'box;ballots'],
  ])('reads %s without being told, case %#', (encoding, text) => {
    expect(decodeText(encode(text, encoding, { addBOM: false }))).toBe(text);
  });

  it('keeps UTF-8 that has a stray byte of another code page', () => {
    expect(decodeText(Buffer.concat([Buffer.from('Süd;Łódź;Ren'), Buffer.from([0xe9])]))).toBe(
      'Süd;Łódź;René',
    );
  });
});

describe('readElectionJson', () => {
  const json = (text: string) => readElectionJson(Buffer.from(text));

  it.each(['utf-8', 'utf-16le', 'utf-16be'])('reads %s with a byte-order mark', (encoding) => {
    expect(valueOf(readElectionJson(encode('{"name":"Süd"}', encoding, { addBOM: true })))).toEqual({
      name: 'Süd',
    });
  });

  it('gives the line and column of a slip', () => {
    expect(faultsOf(json('{\r\n  "a": [1,],\r\n}'))[0]).toMatch(
      /^line 2, column 11: not JSON: expected a value/,
    );
    expect(faultsOf(json('{"a": "b'))[0]).toMatch(/^line 1, column 9: .*a closing quote; the file ends/);
  });

  it('refuses nesting past the limit, and does not count brackets in text', () => {
    const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);
    expect(json(nested(LIMITS.nesting)).ok).toBe(true);
    expect(faultsOf(json(nested(LIMITS.nesting + 1)))[0]).toContain('nesting');
    expect(json(JSON.stringify(`\\"${nested(100)}`)).ok).toBe(true);
  });

  it('finds a slip exactly where JSON.parse fails', () => {
    const edits = fc.tuple(fc.json({ maxDepth: 2 }), fc.nat(), fc.constantFrom('', ...'",:]}\\0-e. \n'));
    const property = fc.property(edits, ([good, place, char]) => {
      const at = place % good.length;
      const text = good.slice(0, at) + char + good.slice(at + 1);
      let parses = true;
      try {
        JSON.parse(text);
      } catch {
        parses = false;
      }
      expect(findSlip(text) === null).toBe(parses);
    });
    fc.assert(property, { seed: 6, numRuns: 500 });
  });
});

it('keeps to the Western code page for names from several countries', () => {
  const names = `${'Aontú,'.repeat(14)}Eóin,Farès,Loré,Seán,Siân,Thérèse,Zöe,Órfhlaith`;
  expect(decodeText(encode(names, 'windows-1252'))).toBe(names);
});
