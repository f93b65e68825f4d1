import { isBus } from '@oledkit/core/bus';
import { quote } from '@oledkit/core/text';
import { NS_PER_UNIT, readDecimal, readSampleRate } from '../input/quantities.js';
import type { TextFile } from '../input/text.js';
import type { LevelFile } from '../levels/level-file.js';
import { badInput, exceeded, LIMITS } from '../limits.js';
import type { PassOptions } from '../types.js';

/** A declared variable. Its bits, the lowest first, are the channels from `firstChannel` on. */
export interface Variable {
  readonly firstChannel: number;
  /** 0 for a variable that cannot be pins: a real, a string, a memory. */
  readonly width: number;
}

/** The declarations of a Value Change Dump (IEEE 1364, clause 18). */
export interface VcdHeader extends Pick<
  LevelFile,
  'channels' | 'sampleRate' | 'isSimulated' | 'isDesign' | 'header'
> {
  /** By identifier code. */
  readonly variables: ReadonlyMap<string, Variable>;
  /** Undefined without a `$timescale`. */
  readonly tickNs: number | undefined;
  /** The line of `$enddefinitions`. */
  readonly lastLine: number;
}

const WIDEST_VECTOR = 64;
const DEEPEST_SCOPE = 64;
const MOST_PATHS = 16;
/** Of a long comment, only the start is kept. */
const MOST_WORDS = 256;
/** Of a longer name or path, only the end is kept. */
const LONGEST_NAME = 256;
const NOT_WIRES = /^(real|realtime|shortreal|string|event|parameter|integer|time)$/i;
const SIMULATORS =
  /icarus|verilat|ghdl|nvc|modelsim|questa|vivado|xcelium|vcs|amaranth|yosys|myhdl/i;
/** An analyser has no more channels than this. */
const MOST_PROBES = 64;

/** Reads up to `$enddefinitions`. Text outside any declaration, such as a title, is passed over. */
export async function readVcdHeader(file: TextFile, pass: PassOptions): Promise<VcdHeader> {
  const declarations = new Declarations();
  let keyword: string | undefined;
  let words: string[] = [];
  for await (const { texts, first } of file.lines({ signal: pass.signal })) {
    for (const [index, text] of texts.entries()) {
      for (const word of text.match(/\S+/g) ?? []) {
        const lowered = word.toLowerCase();
        if (keyword === undefined) {
          if (lowered === '$enddefinitions') return declarations.finish(first + index);
          if (word.startsWith('$') && lowered !== '$end') [keyword, words] = [lowered, []];
        } else if (lowered === '$end') {
          declarations.add(keyword, words, first + index);
          keyword = undefined;
        } else if (words.length < MOST_WORDS) words.push(word);
      }
    }
  }
  throw badInput('the VCD is cut short: it ends before $enddefinitions. Export it again');
}

class Declarations {
  private readonly bits: { leaf: string; paths: string[] }[] = [];
  private readonly variables = new Map<string, Variable>();
  private readonly scopes: string[] = [];
  private tickNs: number | undefined;
  private sampleRate: number | undefined;
  private version = '';
  private hasInnerScope = false;
  private header: VcdHeader['header'];

  add(keyword: string, words: readonly string[], line: number): void {
    if (keyword === '$var') this.addVariable(words, line);
    else if (keyword === '$scope') this.scopes.push(words.slice(1).join(' ').slice(-LONGEST_NAME));
    else if (keyword === '$upscope') this.scopes.pop();
    else if (keyword === '$timescale') this.tickNs = readTimescale(words.join(''), line);
    else if (keyword === '$version') this.version = words.join(' ');
    else if (keyword === '$comment') this.addComment(words.join(' ').toLowerCase());
    if (this.scopes.length > DEEPEST_SCOPE)
      throw exceeded(`scopes nest at most ${DEEPEST_SCOPE} deep`, line);
  }

  finish(lastLine: number): VcdHeader {
    const uses = new Map<string, number>();
    for (const { leaf } of this.bits) uses.set(leaf, (uses.get(leaf) ?? 0) + 1);
    const channels = this.bits.map(({ leaf, paths }) => ({
      name: uses.get(leaf) === 1 ? leaf : paths[0],
      paths,
    }));
    const { variables, tickNs, sampleRate, version, header } = this;
    const isFromSimulator = SIMULATORS.test(version);
    const isSimulated = isFromSimulator || /oledkit/i.test(version);
    // Some simulators give only a version number, or nothing.
    const isLarge = this.hasInnerScope || channels.length > MOST_PROBES;
    const isDesign = isFromSimulator || (isLarge && sampleRate === undefined);
    return { channels, variables, tickNs, sampleRate, isSimulated, isDesign, header, lastLine };
  }

  private addVariable([type, size, id, ...reference]: readonly string[], line: number): void {
    if (reference.length === 0 || !/^\d+$/.test(size))
      throw badInput('a $var needs a type, a width, an identifier and a name', line);
    const isWires = !NOT_WIRES.test(type) && Number(size) <= WIDEST_VECTOR;
    const width = isWires ? Number(size) : 0;
    const variable = this.variables.get(id) ?? { firstChannel: this.bits.length, width };
    this.variables.set(id, variable);
    if (variable.width !== width) return;
    this.hasInnerScope ||= this.scopes.length > 1;
    const scope = this.scopes
      .map((name) => `${name}.`)
      .join('')
      .slice(-LONGEST_NAME);
    bitNames(reference.join(' ').slice(-LONGEST_NAME), width).forEach((leaf, bit) => {
      const { paths } = (this.bits[variable.firstChannel + bit] ??= { leaf, paths: [] });
      if (paths.length < MOST_PATHS) paths.push(scope + leaf);
    });
    if (Math.max(this.bits.length, this.variables.size) > LIMITS.channels)
      throw exceeded(`a VCD holds at most ${LIMITS.channels} signals; dump fewer`, line);
  }

  private addComment(text: string): void {
    const [, rate] = /acquisition with .* at (.*)/.exec(text) ?? [];
    if (rate) this.sampleRate = readSampleRate(rate);
    if (!text.startsWith('oledkit ')) return;
    const [chip, panel, bus] = ['chip', 'panel', 'bus'].map(
      (key) => new RegExp(` ${key}=(\\S+)`).exec(text)?.[1],
    );
    this.header = { chip, panel, bus: bus && isBus(bus) ? bus : undefined };
  }
}

/** The name of each bit of `data [7:0]`, from the rightmost on. */
function bitNames(reference: string, width: number): string[] {
  const [range, left, right] = / ?\[(\d+):(\d+)\]$/.exec(reference) ?? ['', '0', '0'];
  const stem = reference.slice(0, reference.length - range.length).replace(' [', '[');
  if (width === 1) return [stem];
  const step = Number(left) < Number(right) ? -1 : 1;
  return Array.from({ length: width }, (_, bit) => `${stem}[${Number(right) + step * bit}]`);
}

function readTimescale(text: string, line: number): number {
  const [, digits = '', unit = ''] = /^([\d.,]+)(\D+)$/.exec(text) ?? [];
  const tickNs = readDecimal(digits) * (NS_PER_UNIT.get(unit.toLowerCase()) ?? NaN);
  if (!(tickNs > 0)) throw badInput(`${quote(text)} is not a timescale, such as 1 ns`, line);
  return tickNs;
}
