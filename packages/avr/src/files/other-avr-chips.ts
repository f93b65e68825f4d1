// A HEX file does not name its chip. But avr-libc's start-up code sets the stack pointer to the end
// of RAM, and the vector table before it has a length of its own for each chip.

/** The ends of RAM on the ATmega48, 88, 168 and 328, which have the same registers. */
const OUR_RAM_ENDS = [0x2ff, 0x4ff, 0x8ff];

/** By the end of RAM, and where that is not enough, by the words of the vector table. */
const CHIPS: readonly (readonly [name: string, ramEnd: number, vectorWords?: number])[] = [
  ['an ATtiny13', 0x9f],
  ['an ATtiny25, ATtiny24 or ATtiny2313', 0xdf],
  ['an ATtiny45 or ATtiny44', 0x15f],
  ['an ATtiny85', 0x25f, 15],
  ['an ATtiny84', 0x25f, 17],
  ['an ATmega8', 0x45f, 19],
  ['an ATmega16', 0x45f, 42],
  ['an ATmega32', 0x85f],
  ['an ATmega32U4, as on a Leonardo', 0xaff],
  ['an ATmega644, ATmega64 or ATmega128', 0x10ff],
  ['an ATmega2560 or ATmega1280, as on a Mega', 0x21ff],
  ['an ATmega1284', 0x40ff],
];

const JMP = 0x940c;
const CLEAR_R1 = 0x2411;
const CLEAR_SREG = 0xbe1f;

const isRjmp = (word: number): boolean => word >> 12 === 0xc;

/** Names the AVR chip that a program is for, if its start-up code shows that it is not ours. */
export function otherAvrChip(flash: Uint8Array): string | undefined {
  const word = (at: number): number => flash[2 * at] | (flash[2 * at + 1] << 8);
  const start = word(0) === JMP ? word(1) : isRjmp(word(0)) ? (word(0) & 0xfff) + 1 : undefined;
  if (start === undefined || word(start) !== CLEAR_R1 || word(start + 1) !== CLEAR_SREG) return;
  const low = loadedInto(28, word(start + 2));
  if (low === undefined) return;
  const ramEnd = ((loadedInto(29, word(start + 3)) ?? 0) << 8) | low;
  if (OUR_RAM_ENDS.includes(ramEnd)) return;

  let vectorWords = 0;
  while (vectorWords < start && (word(vectorWords) === JMP || isRjmp(word(vectorWords)))) {
    vectorWords += word(vectorWords) === JMP ? 2 : 1;
  }
  // Constants follow the table, and may look like jumps: take the longest table that fits.
  const fitting = CHIPS.filter(([, end, words = 0]) => end === ramEnd && words <= vectorWords);
  return fitting.at(-1)?.[0] ?? 'an AVR chip with other RAM than an ATmega328P';
}

/** The constant of an `LDI` into a register. */
function loadedInto(register: number, word: number): number | undefined {
  const isLdi = (word & 0xf0f0) === (0xe000 | ((register - 16) << 4));
  return isLdi ? ((word >> 4) & 0xf0) | (word & 0x0f) : undefined;
}
