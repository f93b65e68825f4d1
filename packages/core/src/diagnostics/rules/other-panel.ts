import type { DiagnosticCode } from '../../common/finding.js';
import { rowsPerAddress } from '../../profile/chip.js';
import { pinsBetween, type Panel } from '../../profile/panel.js';
import { isMisplacedPicture } from '../consequences.js';
import { commandThatSets } from '../find-commands.js';
import type { Tally } from '../log.js';
import { hasPicture, isMovedOnPurpose } from '../panel-advice.js';
import { PanelFit, uprightRegisters } from '../panel-fit.js';
import type { Rule, RuleContext } from '../rule.js';

/** What the default panel makes of traffic for another. These are left out of the list. */
const GUESSES_ABOUT_THE_PANEL: readonly DiagnosticCode[] = [
  'interlaced',
  'mirrored',
  'color-order',
  'shifted',
  'too-dim',
];

/** No panel was named, the default does not fit the traffic, and another of the chip's does. */
export const otherPanel: Rule = (context) => {
  const { chip, panel, state, timeline } = context;
  if (context.isPanelNamed || chip.panels.length === 1) return {};
  const isSameSize = ({ width, height }: Panel): boolean =>
    width === panel.width && height === panel.height;
  return {
    revise(findings) {
      if (!hasPicture(context) || coversGlass(context, panel)) return findings;
      const fitting = chip.panels.filter((other) => {
        const fit = new PanelFit(chip, other);
        return (
          !isSameSize(other) &&
          fit.upright.multiplex === state.registers.multiplex &&
          !leansOnResetOffset(context, fit) &&
          fit.flips(state.registers).length % 2 === 0 &&
          coversGlass(context, other)
        );
      });
      if (fitting.length === 0) return findings;

      const differences = (other: Panel): number =>
        Number(uprightRegisters(chip, other).swapColors !== state.registers.swapColors);
      const [best, ...rest] = fitting.sort((a, b) => differences(a) - differences(b));
      const others = rest.map(({ name }) => ` (or ${name})`).join('');
      const message = `No panel was named, and the set-up and the pixels fit a ${best.width}×${best.height} panel, not the default ${panel.name}. Give --panel ${best.name}${others}.`;
      const isWrong = findings.some(
        (each) =>
          each.severity !== 'note' && (isMisplacedPicture(each) || each.code === 'interlaced'),
      );
      const isSupplyAsUsual =
        uprightRegisters(chip, best).internalVcc === state.registers.internalVcc;
      const finding: Tally = {
        code: 'other-panel',
        severity: isWrong ? 'warning' : 'note',
        message,
        explains: (other) =>
          isMisplacedPicture(other) || (other.subject === 'supply' && isSupplyAsUsual),
        count: 1,
        at: timeline.position,
      };
      return [...findings.filter(({ code }) => !GUESSES_ABOUT_THE_PANEL.includes(code)), finding];
    },
  };
};

/** Whether the offset that a reset leaves stands where the panel's set-up has another. */
function leansOnResetOffset({ chip, state, settings }: RuleContext, fit: PanelFit): boolean {
  const isSent = settings.of(commandThatSets(chip, 'offset')) !== undefined;
  return !isSent && state.registers.offset !== fit.upright.offset;
}

/** Whether a panel's rows are in order, all of its glass is written, and no lit pixel misses it. */
function coversGlass(context: RuleContext, panel: Panel): boolean {
  const { chip, state, ram } = context;
  const fit = new PanelFit(chip, panel);
  const isMoved = isMovedOnPurpose(context);
  const registers = isMoved
    ? { ...state.registers, startLine: fit.upright.startLine }
    : state.registers;
  if (!fit.showsUsualRows(registers) && !fit.showsUsualRows(state.registers)) return false;
  const rowsOfPixels = fit.rows(state.registers);
  const rows = new Set(rowsOfPixels.map((row) => Math.floor(row / rowsPerAddress(chip.ram))));
  const columns = new Set(pinsBetween(panel.segments).map((pin) => ram.storedColumnOfSegment(pin)));
  return ram.words.every((word, at) => {
    const isInColumns = columns.has(at % ram.columns);
    if (isInColumns && rows.has(Math.floor(at / ram.columns))) return ram.written[at] === 1;
    return word === 0 || (isMoved && isInColumns);
  });
}
