import type { Finding } from '../../common/finding.js';
import { hex } from '../../common/format.js';
import type { Chip } from '../../profile/chip.js';
import type { Registers } from '../../profile/registers.js';
import { commandThatSets } from '../find-commands.js';
import { about, commandLabel } from '../phrases.js';
import type { Rule } from '../rule.js';

/** What the datasheets forbid while the chip scrolls, or as it starts to. */
export const scrollConflict: Rule = ({ chip, state, report }) => {
  const { registers } = state;
  const checkRamUse = (): void => {
    if (!registers.scrolling) return;
    const message = `RAM is used while the chip scrolls, which can corrupt it. ${stopFirst(chip)}, then redraw what has moved.`;
    report({ ...conflict(message), subject: 'ram' });
  };
  return {
    commandActing({ entry, bytes }, effect) {
      const finding = checkCommand(chip, registers, effect);
      report(finding && about(entry, finding, bytes[0]));
    },
    ramOpened: checkRamUse,
    drawingStarting: checkRamUse,
  };
};

function checkCommand(
  chip: Chip,
  { scroll, scrolling, multiplex }: Readonly<Registers>,
  effect: Partial<Registers>,
): Finding | undefined {
  if (effect.scroll && scrolling)
    return conflict(`the chip is scrolling already. ${stopFirst(chip)}.`);
  if (!effect.scrolling) return undefined;
  if (!scroll) {
    const setup = commandThatSets(chip, 'scroll');
    const message = `no scroll was set up. Send ${setup ? commandLabel(setup) : 'the set-up command'} first.`;
    return { code: 'incomplete-sequence', severity: 'warning', message };
  }
  const { rows } = chip.ram;
  if (scroll.rows === 0 || multiplex === rows) return undefined;
  return conflict(
    `vertical scrolling needs all ${rows} rows, not ${multiplex}. Raise the multiplex ratio.`,
  );
}

function conflict(message: string): Finding {
  return { code: 'scroll-conflict', severity: 'warning', message };
}

function stopFirst(chip: Chip): string {
  const stop = chip.driver.scroll?.stop;
  return stop ? `Stop it first with ${hex(stop.bytes[0])}` : 'Stop it first';
}
