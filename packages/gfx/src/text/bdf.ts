// Adobe's Glyph Bitmap Distribution Format, versions 2.1 and 2.2.
import { OledError } from '@oledkit/core';
import { quote } from '@oledkit/core/text';
import { badLine, bdfLines, integers, type BdfLine } from './bdf-lines.js';
import { charsetOf } from './charset.js';
import { boxGlyph, type Font, type Glyph } from './font.js';

const MAX_GLYPH_SIDE = 1024;
const MAX_CODE_POINT = 0x10ffff;

/** The lines of the font's header or of one glyph's, by keyword. */
type Fields = Map<string, BdfLine>;

/** Reads a BDF font from a file's text or bytes. An error names the line at fault. */
export function parseBdf(source: string | Uint8Array): Font {
  const [head, ...sections] = splitAtGlyphs(bdfLines(source));
  const header = fieldsOf(head);
  if (!header.has('STARTFONT')) {
    throw new OledError('bad-input', 'not a BDF font: it has no STARTFONT line');
  }
  const byCode = new Map(sections.map((section) => readGlyph(section, header)));
  // ENCODING -1 marks a glyph that no character reaches.
  const encoded = [...byCode].filter(([code]) => code >= 0);
  requireAllGlyphs(header, sections);
  if (encoded.length === 0) throw new OledError('bad-input', 'the font has no characters');

  const characterOf = charsetOf(charsetName(header));
  const property = (name: string, limit: number): number | undefined => {
    const line = header.get(name);
    return line && integers(line, 1, limit)[0];
  };
  const most = (measure: (glyph: Glyph) => number): number =>
    encoded.reduce((max, [, glyph]) => Math.max(max, measure(glyph)), 0);
  const stated = ['FONT_ASCENT', 'FONT_DESCENT'].map((name) => property(name, MAX_GLYPH_SIDE));
  // Icon fonts state 0 for both, which would put their glyphs above the line.
  const [ascent = most((glyph) => glyph.top), descent = most((glyph) => glyph.height - glyph.top)] =
    stated.every((value) => !value) ? [] : stated;
  const box = Math.max(3, ascent);
  return {
    ascent,
    descent,
    lineGap: 0,
    glyphs: new Map(encoded.map(([code, glyph]) => [characterOf(code), glyph])),
    fallback:
      byCode.get(property('DEFAULT_CHAR', Infinity) ?? NaN) ?? boxGlyph(Math.ceil(box * 0.6), box),
  };
}

/** Many of u8g2's fonts have no ENDFONT, so only a count that is not reached shows a cut. */
function requireAllGlyphs(header: Fields, sections: readonly BdfLine[][]): void {
  const tail = sections.at(-1);
  const stated = Number(header.get('CHARS')?.values[0]);
  if (!tail || fieldsOf(tail).has('ENDFONT') || !(sections.length < stated)) return;
  const cause = `the font ends with no ENDFONT, after ${sections.length} of its ${stated} glyphs`;
  throw badLine(tail[tail.length - 1], `${cause}: the file is cut short`);
}

function splitAtGlyphs(lines: readonly BdfLine[]): BdfLine[][] {
  const sections: BdfLine[][] = [[]];
  for (const line of lines) {
    if (line.keyword === 'STARTCHAR') sections.push([]);
    sections[sections.length - 1].push(line);
  }
  return sections;
}

function fieldsOf(lines: readonly BdfLine[]): Fields {
  return new Map(lines.map((line) => [line.keyword, line]));
}

function readGlyph(lines: readonly BdfLine[], header: Fields): [code: number, glyph: Glyph] {
  const fields = fieldsOf(lines);
  const name = `glyph ${quote(lines[0].values.join(' '))}`;
  const required = (keyword: string): BdfLine => {
    const line = fields.get(keyword);
    if (!line)
      throw badLine(lines[0], `${name} has no ${keyword}: the file is damaged or cut short`);
    return line;
  };
  const [code] = integers(required('ENCODING'), 1, MAX_CODE_POINT);
  const [width, height, left, bottom] = integers(required('BBX'), 4, MAX_GLYPH_SIDE);
  if (width < 0 || height < 0) throw badLine(required('BBX'), `${name} has a negative size`);
  const spacing = fields.get('DWIDTH') ?? header.get('DWIDTH') ?? required('DWIDTH');
  const [advance] = integers(spacing, 1, MAX_GLYPH_SIDE);

  const end = lines.indexOf(required('ENDCHAR'));
  if (lines.findIndex(({ keyword }) => keyword === 'ENDCHAR') !== end) {
    throw badLine(lines[0], `the glyph after ${name} has no STARTCHAR`);
  }
  const isBlank = width * height === 0;
  const rows = isBlank ? [] : lines.slice(lines.indexOf(required('BITMAP')) + 1, end);
  if (!isBlank && rows.length !== height) {
    throw badLine(
      required('BITMAP'),
      `${name} has ${rows.length} rows, but its BBX says ${height}`,
    );
  }
  const pixels = new Uint8Array(width * height);
  rows.forEach((row, y) => pixels.set(readRow(row, width), y * width));
  return [code, { width, height, left, top: bottom + height, advance, pixels }];
}

function readRow(row: BdfLine, width: number): number[] {
  const digits = row.keyword + row.values.join('');
  if (!/^[0-9a-f]+$/i.test(digits) || digits.length * 4 < width) {
    const needed = Math.ceil(width / 8) * 2;
    throw badLine(row, `a row of ${width} pixels needs ${needed} hex digits, not ${quote(digits)}`);
  }
  return Array.from(
    { length: width },
    (_, x) => (parseInt(digits[x >> 2], 16) >> (3 - (x & 3))) & 1,
  );
}

function charsetName(header: Fields): string {
  return ['CHARSET_REGISTRY', 'CHARSET_ENCODING']
    .map((keyword) => header.get(keyword)?.values.join('') ?? '')
    .join('-')
    .replaceAll('"', '');
}
