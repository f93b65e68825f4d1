import type { Finding } from '../../common/finding.js';
import { hex } from '../../common/format.js';
import type { Chip } from '../../profile/chip.js';
import type { Registers } from '../../profile/registers.js';
import type { RegisterFile } from '../../profile/state.js';
import type { ScanEngine } from '../../scan/scan-engine.js';
import { commandsThatMake, commandThatSets } from '../find-commands.js';
import { about, commandLabel, commandList, span } from '../phrases.js';
import type { Rule } from '../rule.js';

/** What the datasheets forbid while the chip scrolls, or as it starts to. */
export const scrollConflict: Rule = ({ chip, state, scan, report }) => {
  const { registers } = state;
  const checkRamUse = (): void => {
    if (!registers.scrolling) return;
    const message = `RAM is used while the chip scrolls, which can corrupt it. ${stopFirst(chip)}, then redraw what has moved.`;
    report({ ...conflict(message), subject: 'ram' });
  };
  return {
    settingChanging({ entry, bytes }, effect) {
      const finding = checkCommand(chip, state, effect);
      report(finding && about(entry, finding, bytes[0]));
      const invalid = effect.scrolling && invalidColumns(scan);
      if (invalid) report(about(entry, invalid, bytes[0]));
    },
    ramOpened: checkRamUse,
    drawingStarting: checkRamUse,
  };
};

function checkCommand(
  chip: Chip,
  state: RegisterFile,
  effect: Partial<Registers>,
): Finding | undefined {
  const { registers } = state;
  const { scroll, scrolling, multiplex } = registers;
  if (effect.scroll && scrolling)
    return conflict(`the chip is scrolling already. ${stopFirst(chip)}.`);
  if (scrolling && scroll && effect.multiplex !== undefined && effect.multiplex !== multiplex)
    return checkMultiplex(chip, registers, effect.multiplex, () => `${stopFirst(chip)}.`);
  if (!effect.scrolling) return undefined;
  if (!scroll) {
    const setup = commandThatSets(chip, 'scroll');
    const message = `no scroll was set up. Send ${setup ? commandLabel(setup) : 'the set-up command'} first.`;
    return { code: 'incomplete-sequence', severity: 'warning', message };
  }
  return checkMultiplex(chip, registers, multiplex, () => {
    const bandRows = multiplex - registers.bandStart;
    const narrow = commandList(commandsThatMake(chip, state, { bandRows }));
    return narrow ? `Send ${narrow} first.` : 'Raise the multiplex ratio.';
  });
}

function checkMultiplex(
  { ram: { rows } }: Chip,
  { scroll, bandStart, bandRows }: Readonly<Registers>,
  multiplex: number,
  advise: () => string,
): Finding | undefined {
  const needed = bandStart + bandRows;
  if (!scroll?.rows || needed <= multiplex) return undefined;
  const all = needed === rows ? 'all ' : '';
  return conflict(`vertical scrolling needs ${all}${needed} rows, not ${multiplex}. ${advise()}`);
}

/** The columns of the glass that a scroll fills with invalid data. */
function invalidColumns({ state, ram, map }: ScanEngine): Finding | undefined {
  const { scroll } = state.registers;
  if (!scroll?.invalidBeyondSpan) return undefined;
  // Storing a column and finding its address are the same mirroring.
  const shown = map.storedColumns.map((stored) => ram.storedColumn(stored));
  const invalid = shown.filter((column) => column >= scroll.span);
  if (invalid.length === 0) return undefined;
  const columns = span('column', Math.min(...invalid), Math.max(...invalid));
  const message = `only ${scroll.span} columns scroll and the rest show invalid data, on this glass ${columns}. To keep them clean, move the picture in software.`;
  return { code: 'scroll-conflict', severity: 'note', subject: 'invalid', message };
}

function conflict(message: string): Finding {
  return { code: 'scroll-conflict', severity: 'warning', message };
}

function stopFirst(chip: Chip): string {
  const stop = chip.driver.scroll?.stop;
  return stop ? `Stop it first with ${hex(stop.bytes[0])}` : 'Stop it first';
}
