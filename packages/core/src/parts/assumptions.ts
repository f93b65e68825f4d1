import type { Assumption, Chip } from '../profile/chip.js';
import { RegisterFile } from '../profile/state.js';

/** What the emulator assumes of every chip. Reference pages list these after the chip's own. */
export const COMMON_ASSUMPTIONS: readonly Assumption[] = [
  {
    name: 'unknown-opcodes',
    text: 'An unknown opcode is ignored. Where parameters have D/C# high, so are those that follow it.',
  },
  {
    name: 'out-of-range-values',
    text: 'Bits outside a field are dropped, a number beyond its range is clamped, and an undefined choice leaves the setting as it was.',
  },
  {
    name: 'whole-commands',
    text: 'A command acts when its last parameter arrives. It survives CS# rising and an I²C STOP.',
  },
  {
    name: 'reset-keeps-ram',
    text: 'RAM is undefined at power-on, where the pictures show it black, and a reset leaves it as it is.',
  },
  {
    name: 'oscillator-curve',
    text: 'The datasheet gives the frequency at the reset level only. Each level is estimated to add 3.2 %, from one owner’s measurement of an SSD1333.',
  },
  {
    name: 'linear-light',
    text: 'Light is current times pulse width. Pre-charge, COM voltages and the duty cycle do not change it.',
  },
  {
    name: 'external-clock',
    text: 'A clock on CL replaces the oscillator: the divider still applies, and the oscillator’s setting does nothing. No datasheet limits its frequency.',
  },
  {
    name: 'segment-current',
    text: 'A lit pixel takes the datasheet’s segment current for its pulse width, which ends with the row at the latest. VCC is high enough for that, and a segment with no glass takes nothing.',
  },
  {
    name: 'free-precharge',
    text: 'The estimate of current leaves out pre-charge, which depends on the capacitance of the glass. A real panel draws more.',
  },
  {
    name: 'own-current',
    text: 'The chip’s own current is the typical one at full contrast whenever the display is on, and the most that the datasheet allows in sleep whenever it is off. A converter that makes VCC is not counted.',
  },
];

/** What the emulator assumes of a drawing engine. */
export const DRAWING_ASSUMPTIONS: readonly Assumption[] = [
  {
    name: 'drawing-time',
    text: 'Drawing needs between 1/16 and 1/4 µs a pixel, as public drivers allow. Traffic that comes sooner is reported, and the drawing is still completed.',
  },
  { name: 'line-pixels', text: 'A sloping line lights the pixels nearest to the ideal one.' },
  {
    name: 'buffered-copy',
    text: 'A copy acts as if through a buffer, and is cut off at the edge of RAM. Overlap to the right or downward is reported as unproven.',
  },
  {
    name: 'drawing-addresses',
    text: 'Drawing obeys column remap but not vertical increment, sorts reversed corners, and leaves the window and pointer alone.',
  },
];

/** What the emulator assumes of an FR output. */
export const FRAME_PIN_ASSUMPTIONS: readonly Assumption[] = [
  { name: 'frame-pulse', text: 'FR is high while the first row of each frame is scanned.' },
];

/** What the emulator assumes of RAM, each with the chips of which it holds. */
const RAM_ASSUMPTIONS: readonly (Assumption & { holdsOf(chip: Chip): boolean })[] = [
  {
    name: 'reversed-window',
    text: 'In a window whose start is past its end, the pointer wraps at the edge of RAM until it meets the end.',
    holdsOf: (chip) => !new RegisterFile(chip, chip.driver.setup).registers.pageAddressing,
  },
  {
    name: 'partial-pixel',
    text: 'A command drops the bytes of an unfinished pixel.',
    holdsOf: ({ ram }) => ram.layout === 'pixels',
  },
  {
    name: 'gated-ram',
    text: 'The next opcode closes RAM. Words with D/C# high outside any command are dropped.',
    holdsOf: ({ ram }) => ram.gated,
  },
  {
    name: 'remap-at-write',
    text: 'Column remap acts as RAM is written. The colour swap acts as it is scanned; contrast and grey tables stay with the outputs.',
    holdsOf: ({ ram }) => ram.gated,
  },
  {
    name: 'widening',
    text: '256-colour pixels widen as on the SSD1331.',
    holdsOf: ({ ram, pixelFormats }) =>
      ram.gated && pixelFormats.some(({ depth }) => depth === '256'),
  },
  {
    name: 'side-tables',
    text: 'Until their own tables are sent, outputs A and C take every second entry of B’s.',
    holdsOf: ({ ram }) => ram.gated && !ram.levelBits,
  },
];

export function assumptionsOfRam(chip: Chip): Assumption[] {
  return RAM_ASSUMPTIONS.filter((each) => each.holdsOf(chip));
}
