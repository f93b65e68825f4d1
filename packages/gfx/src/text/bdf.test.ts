import { OledError } from '@oledkit/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { TINY_BDF } from '../../test/tiny-font.js';
import { createSurface, parseBdf } from '../index.js';

describe('parseBdf', () => {
  it('reads metrics and pixels', () => {
    const font = parseBdf(TINY_BDF);
    expect(font).toMatchObject({ ascent: 3, descent: 1 });
    const pixels = Uint8Array.of(0, 1, 0, 1, 1, 1);
    expect(font.glyphs.get('j')).toEqual({
      width: 2,
      height: 3,
      left: 0,
      top: 2,
      advance: 3,
      pixels,
    });
  });

  it.each([
    ['CRLF', TINY_BDF.replaceAll('\n', '\r\n')],
    ['CR', TINY_BDF.replaceAll('\n', '\r')],
    ['a byte-order mark', `\ufeff${TINY_BDF}`],
    ['UTF-8 bytes', Buffer.from(`\ufeff${TINY_BDF}`)],
    ['UTF-16LE', Buffer.from(`\ufeff${TINY_BDF}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${TINY_BDF}`, 'utf16le').swap16()],
    ['lower case and blank lines', TINY_BDF.toLowerCase().replaceAll('\n', ' \n\n\t')],
    ['no ENDFONT', TINY_BDF.replace('ENDFONT', '')],
    ['no ENDFONT and no CHARS', TINY_BDF.replace(/ENDFONT|CHARS .*/g, '')],
    ['an ascent and a descent of 0', TINY_BDF.replace(/(FONT_\w+SCENT) .*/g, '$1 0')],
    ['no ascent or descent', TINY_BDF.replace(/FONT_.*\n/g, '')],
  ])('reads the same font with %s', (_, source) => {
    expect(parseBdf(source)).toEqual(parseBdf(TINY_BDF));
  });

  it('uses DEFAULT_CHAR, and skips unencoded glyphs', () => {
    const font = parseBdf(TINY_BDF.replace('CHARS', 'DEFAULT_CHAR 84\n$&').replace('G 39', 'G -1'));
    expect(font.fallback).toBe(font.glyphs.get('T'));
    expect([...font.glyphs.keys()]).toEqual([' ', 'T', 'j']);
  });

  it.each([
    ['KOI8', 'R', 0xf4, '\u0422'],
    ['Microsoft', 'CP1251', 0xd2, '\u0422'],
    ['ISO8859', '1', 0xe9, 'é'],
    ['ISO8859', '15', 0xa4, '€'],
    ['JISX0208.1983', '0', 0x2422, 'あ'],
    ['GB2312.1980', '0', 0x5650, '中'],
    ['KSC5601.1987', '1', 0xb0a1, '가'],
  ])('maps %s-%s to Unicode', (registry, encoding, code, character) => {
    const source = TINY_BDF.replace('ISO10646', registry)
      .replace('"1"', `"${encoding}"`)
      .replace('G 84', `G ${code}`);
    expect([...parseBdf(source).glyphs.keys()]).toEqual([' ', character, 'j', "'"]);
  });

  it.each([
    ['hello', 'not a BDF font: it has no STARTFONT line'],
    [Uint8Array.of(1, 0x66, 0x63, 0x70), 'this is a PCF font: convert it with pcf2bdf'],
    ['STARTFONT 2.1\nENDFONT', 'the font has no characters'],
    [TINY_BDF.replace(/STARTCHAR j[^]*/, ''), 'no ENDFONT, after 2 of its 4 glyphs'],
    [TINY_BDF.replace('BBX 3 3 0 0', 'BBX 3 x 0 0'), 'line 22: BBX needs 4 whole numbers'],
    [TINY_BDF.replace('BBX 3 3', 'BBX 99999 3'), 'line 22: BBX "99999 3 0 0" is beyond the limit'],
    [TINY_BDF.replace('E0\n', ''), 'line 23: glyph "T" has 2 rows, but its BBX says 3'],
    [TINY_BDF.replace('E0', 'G0'), 'line 24: a row of 3 pixels needs 2 hex digits, not "G0"'],
    [TINY_BDF.replace('ENCODING 84\n', ''), 'line 19: glyph "T" has no ENCODING'],
    [TINY_BDF.replace('STARTCHAR j\n', ''), 'line 19: the glyph after glyph "T" has no STARTCHAR'],
  ])('explains bad input %#', (source, message) => {
    expect(() => parseBdf(source)).toThrow(message);
  });

  it('gives a usable font or its own error, however the file is damaged', () => {
    const damage = fc.tuple(fc.nat(TINY_BDF.length), fc.nat(30), fc.stringMatching(/^[-\d\n A]*$/));
    const property = fc.property(damage, ([at, cut, added]) => {
      try {
        const font = parseBdf(TINY_BDF.slice(0, at) + added + TINY_BDF.slice(at + cut));
        createSurface({ width: 16, height: 8 }).text("Tj 'x", { font, width: 12 });
      } catch (error) {
        expect(error).toBeInstanceOf(OledError);
      }
    });
    fc.assert(property, { seed: 21, numRuns: 2000 });
  });
});
