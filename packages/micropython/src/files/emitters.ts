// The WebAssembly port has no machine code emitters, and refuses their decorators as syntax errors.
// This rewrites them to those of python/_emitters.py. Every line keeps its number.

const STRING_OR_COMMENT =
  /#.*|"""(?:\\[^]|[^\\])*?"""|'''(?:\\[^]|[^\\])*?'''|"(?:\\[^]|[^\\"\n])*"|'(?:\\[^]|[^\\'\n])*'/g;
const DECORATOR = /^([ \t]*)(@[ \t]*micropython[ \t]*\.[ \t]*(native|viper|asm_\w+))\b/gm;
/** An assignment to a name, at the start of a line or after a semicolon. */
const ASSIGNMENT =
  /(^[ \t]+|;[ \t]*)(\w+)(?:[ \t]*:[ \t]*\w+)?[ \t]*(<<|>>|[-+*&|^])?=(?!=)([^\n;]*?)[ \t]*(?=;|$)/dgm;
const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];

type Edit = readonly [start: number, end: number, text: string];

/** Rewrites a Python file, and drops the byte order mark that some editors put before it. */
export function translate(file: Uint8Array): Uint8Array {
  const bytes = BYTE_ORDER_MARK.every((byte, at) => file[at] === byte) ? file.subarray(3) : file;
  const source = new TextDecoder().decode(bytes).replace(/\r\n?/g, '\n');
  if (!/@[ \t]*micropython/.test(source)) return bytes;
  const code = source.replace(STRING_OR_COMMENT, (text) =>
    text.replace(/[^\n]/g, text.startsWith('#') ? ' ' : '"'),
  );
  const edits: Edit[] = [];
  for (const { 1: indent, 2: decorator, 3: emitter, index } of code.matchAll(DECORATOR)) {
    const start = index + indent.length;
    const end = start + decorator.length;
    if (emitter === 'native') edits.push([start, end, '@_native']);
    else if (emitter === 'viper') edits.push(...viperEdits(code, start, end, indent.length));
    else edits.push([start, end, `@_assembler('${emitter}')`]);
  }
  return new TextEncoder().encode(applyEdits(source, edits));
}

/** `code` has its strings and comments blanked. The decorator lies from `start` to `end`. */
function viperEdits(code: string, start: number, end: number, indent: number): Edit[] {
  const open = code.indexOf('(', code.indexOf('def', end));
  const close = closingBracket(code, open);
  const parameters = splitAtCommas(code.slice(open + 1, close));
  const types = parameters.map((parameter) => /^\s*\w+\s*:\s*(\w+)/.exec(parameter)?.[1] ?? '');
  const [, returned = ''] = /^\s*->\s*(\w+)/.exec(code.slice(close + 1)) ?? [];
  const edits: Edit[] = [[start, end, `@_viper('${types.join(',')}', '${returned}')`]];

  const signature = code.slice(open, close);
  const body = code.slice(close, endOfBlock(code, close, indent));
  for (const { index } of body.matchAll(/(?<![\w.])int(?=\s*\()/g)) {
    edits.push([close + index, close + index, '_viper_']);
  }
  for (const { 2: name, 3: operator = '', 4: value, indices } of body.matchAll(ASSIGNMENT)) {
    const canOverflow = /\*|<</.test(operator + value);
    if (!indices || !canOverflow || !isWhole(value) || depthAt(body, indices[2][0]) !== -1)
      continue;
    const unsigned = new RegExp(`\\b${name}\\s*(:\\s*uint\\b|=\\s*uint\\s*\\()`);
    const isUnsigned = unsigned.test(signature + body) ? 'True' : 'False';
    const valueEnd = close + indices[4][1];
    edits.push([valueEnd, valueEnd, `; ${name} = _viper_wrap(${name}, ${isUnsigned})`]);
  }
  return edits;
}

function step(character: string): number {
  if ('([{'.includes(character)) return 1;
  return ')]}'.includes(character) ? -1 : 0;
}

/** How many more brackets open than close before an offset. */
function depthAt(code: string, offset: number): number {
  let depth = 0;
  for (let at = 0; at < offset; at++) depth += step(code[at]);
  return depth;
}

/** Whether an expression does not go on in the next line. */
function isWhole(value: string): boolean {
  return depthAt(value, value.length) === 0 && !/[\\"]$/.test(value);
}

function closingBracket(code: string, open: number): number {
  let at = open + 1;
  for (let depth = 1; at < code.length; at++) if ((depth += step(code[at])) === 0) break;
  return at;
}

function splitAtCommas(list: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const character of list) {
    depth += step(character);
    if (character === ',' && depth === 0) parts.push('');
    else parts[parts.length - 1] += character;
  }
  return parts.filter((part) => part.trim());
}

/** Where the first statement after `close`, a bracket, begins that is indented no further. */
function endOfBlock(code: string, close: number, indent: number): number {
  const rest = code.slice(close);
  for (const { index } of rest.matchAll(new RegExp(`\\n[ \\t]{0,${indent}}[^\\s"]`, 'g'))) {
    if (depthAt(rest, index) === -1) return close + index;
  }
  return code.length;
}

function applyEdits(source: string, edits: Edit[]): string {
  let result = '';
  let done = 0;
  for (const [start, end, text] of edits.sort((a, b) => a[0] - b[0])) {
    result += source.slice(done, start) + text;
    done = end;
  }
  return result + source.slice(done);
}
