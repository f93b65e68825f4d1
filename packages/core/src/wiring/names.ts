/** A pin of the chip. `clk` and `mosi` are SPI's; `d0` to `d15` are a parallel bus's. */
export type PinName =
  | 'clk'
  | 'mosi'
  | 'scl'
  | 'sda'
  | 'dc'
  | 'cs'
  | 'res'
  | 'wr'
  | 'rd'
  | 'e'
  | 'rw'
  | 'vcc'
  | `d${number}`;

/** What a line is called: an analyser's channel, a simulated signal, or a board's pin. */
export interface LineName {
  readonly name: string;
  /** All of its names. In a design these are full paths, one in each module that it passes. */
  readonly paths?: readonly string[];
}

/** A pin that is not one of a parallel bus's data lines. */
export type ControlPin = Exclude<PinName, `d${number}`>;

/** How strongly a line's name points to a pin. */
export interface NameMatch {
  readonly pin: ControlPin;
  /** Of several lines that match a pin, the strongest are tried. */
  readonly strength: number;
  /** Whether the name may well mean something else, as `SD_CS` does. */
  readonly isDoubtful: boolean;
}

/** The words for each pin: first the unmistakable ones, then the usual, then the doubtful. */
const WORDS: Record<ControlPin, readonly [string, string, string]> = {
  clk: ['sclk sck', 'clk clock scl', 'ck'],
  mosi: ['mosi sdin copi pico', 'din sdi si sda sdat sdata', 'data dat sdo dout sdout simo'],
  scl: ['scl', 'sck sclk', 'clk clock'],
  sda: ['sda', 'sdin', 'data dat'],
  dc: ['dc cd dnc cnd datacommand datacmd commanddata cmddata', 'rs', 'a0 di cmd'],
  cs: ['cs chipselect', 'ss ce ssel slaveselect chipenable', 'sel select enable'],
  res: ['res', 'rst reset', ''],
  wr: ['wr', 'write we', ''],
  rd: ['rd', 'read oe', ''],
  e: ['e', 'enable', ''],
  rw: ['rw readwrite', '', ''],
  vcc: ['vccen vccenable', '', ''],
};

const DISPLAY = 'oled|lcd|tft|disp(?:lay)?|screen|panel|ssd\\d*|pmod';
const BUS = '[hv]?spi\\d?|i2c\\d?|iic|twi';
/** Words that say nothing about which device a pin is for: polarity, direction, board labels. */
const FILLER =
  /^(n|b|l|x|not|bar|low|o|i|io|in|out|pin|w|r|reg|(?:gp(?:io)?|io|p[a-k]?|d|ch|channel)?\d+|gpio|channel|ch)$/;
const PREFIXES = new RegExp(`^(?:${DISPLAY}|${BUS})`);
const [DISPLAY_WORD, BUS_WORD] = [DISPLAY, BUS].map((words) => new RegExp(`^(?:${words})`));
/** Pairs that punctuation parts but that are one word: D/C, R/W, chip select. */
const PAIRS =
  /\bd (nc|c[nbx]?)\b|\bc (nd|d[nbx]?)\b|\b(r) (w)\b|\b(d) (i)\b|\b(chip|slave|data|cmd|command|read|vcc) (select|enable|en|command|cmd|data|write)\b/g;
/** Signals have short names, and patterns should not be run over a whole line of something else. */
const LONGEST_NAME = 200;

const MEANINGS = new Map<string, { pin: ControlPin; rank: number }[]>();
for (const [pin, ranks] of Object.entries(WORDS) as [ControlPin, readonly string[]][]) {
  ranks.forEach((words, rank) => {
    for (const word of words.split(' ').filter(Boolean))
      MEANINGS.set(word, [...(MEANINGS.get(word) ?? []), { pin, rank }]);
  });
}

/** The pins that a name may stand for, in any spelling: `nCS`, `D/C#`, `tb.oled.spi_sclk_o`. */
export function matchName(name: string): NameMatch[] {
  if (dataBitOf(name)) return [];
  const { scope, leaf } = splitPath(name);
  const words = wordsOf(leaf);
  const meanings = words.map(meaningsOf);
  const isForeign = (word: string, at: number): boolean =>
    meanings[at].length === 0 && !FILLER.test(word) && !PREFIXES.test(word);
  const foreign = words.filter(isForeign).length;
  const bonus =
    3 * Number(words.some((word) => DISPLAY_WORD.test(word))) +
    1.5 * Number(words.some((word) => BUS_WORD.test(word))) +
    0.5 * Number(wordsOf(scope).some((word) => PREFIXES.test(word)));
  return meanings.flat().map(({ pin, rank }) => ({
    pin,
    strength: bonus - rank - 2 * foreign,
    isDoubtful: rank === 2 || foreign > 0,
  }));
}

/** Which bit of which bus a name such as `DB3` or `lcd.data[3]` is, and how sure that is. */
export function dataBitOf(
  name: string,
): { bus: string; bit: number; strength: number } | undefined {
  const { scope, leaf } = splitPath(name);
  const words = wordsOf(leaf).join('');
  const [, stem, digits] = /^(.*\D)(\d{1,2})$/.exec(words) ?? [];
  if (!digits) return undefined;
  const isData = /^(d|db|dq|dat|data|bus)(o|out|io)?$/.test(stem.replace(PREFIXES, ''));
  if (!isData && !leaf.endsWith(']')) return undefined;
  const strength = Number(isData) + Number(DISPLAY_WORD.test(stem));
  return { bus: `${scope} ${stem}`, bit: Number(digits), strength };
}

/** Tells whether a name marks its signal as active low, as `rst_n` and `/RES` do. */
export function isMarkedActiveLow(name: string): boolean {
  return /^[n/!~]|[nbx#]$/i.test(splitPath(name).leaf);
}

function splitPath(name: string): { scope: string; leaf: string } {
  const path = name.slice(-LONGEST_NAME);
  const at = path.lastIndexOf('.');
  return { scope: path.slice(0, at + 1), leaf: path.slice(at + 1) };
}

function wordsOf(text: string): string[] {
  const spaced = text.toLowerCase().replace(/[^a-z\d]+/g, ' ');
  const joined = spaced.replace(PAIRS, (pair) => pair.replace(' ', ''));
  return joined.split(' ').filter(Boolean);
}

/** Looks a word up as it is, then without what is glued to it: `oledcs`, `ncs`, `cs0`, `dcx`. */
function meaningsOf(word: string): { pin: ControlPin; rank: number }[] {
  const bare = word.replace(PREFIXES, '').replace(/pin$/, '');
  const unnumbered = bare.replace(/\d$/, '');
  const forms = [word, bare, unnumbered, unnumbered.replace(/^n|(bar|[nbx])$/, '')];
  return forms.map((form) => MEANINGS.get(form)).find(Boolean) ?? [];
}
