import { createEmulator, defaultSetup, type Chip, type Panel } from '@oledkit/core';
import { formatCurrent, formatFrequency } from '@oledkit/core/text';
import { code, section, table } from './markdown.js';

export function currentsSection(chip: Chip): string {
  if (!chip.electrical) return '';
  const { irefUa, segmentGain, comLimitUa, vcc, vdd, source } = chip.electrical;
  return section(
    'Clock and currents',
    `The oscillator runs at ${formatFrequency(chip.scan.oscillator.hz)} after a reset, and IREF is ${formatCurrent(irefUa)}. ` +
      'A panel may state [its own clock and IREF](../hardware.md#supply-current). ' +
      `A segment drives up to ${segmentGain} × IREF, in proportion to the contrast, and a COM pin may sink ${formatCurrent(comLimitUa)}. ` +
      `Source: ${source}.`,
    table(
      ['The chip alone', 'Display on, typical', 'Sleep, at most'],
      Object.entries({ VCC: vcc, VDD: vdd }).map(([name, { onUa, sleepUa }]) => [
        name,
        formatCurrent(onUa),
        formatCurrent(sleepUa),
      ]),
    ),
    'These are the emulator’s estimates with every pixel on, at each panel’s settings. They are not measured.',
    table(
      ['Panel', 'Segment current', 'One row, at its peak', 'From VCC'],
      chip.panels.map((panel) => panelRow(chip, panel)),
    ),
  );
}

function panelRow(chip: Chip, panel: Panel): string[] {
  const emulator = createEmulator(chip, { panel });
  emulator.feed(defaultSetup(chip, { panel }));
  // RAM is black at power-on, so its inverse is white.
  const [opcode, ...parameters] = chip.driver.invert(true).bytes;
  emulator.feed({ type: 'command', words: Uint8Array.of(opcode) });
  emulator.feed({ type: chip.parameters, words: Uint8Array.from(parameters) });
  const { segmentUa = [], peakRowUa = NaN, vccUa = NaN } = emulator.estimateCurrent() ?? {};
  const segments = segmentUa.map(formatCurrent).join(', ');
  return [code(panel.name), segments, formatCurrent(peakRowUa), formatCurrent(vccUa)];
}
