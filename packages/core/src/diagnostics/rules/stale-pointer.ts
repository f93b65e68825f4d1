import type { Severity } from '../../common/finding.js';
import { rowsPerAddress } from '../../profile/chip.js';
import { areaHeight, areaWidth } from '../../profile/drawing.js';
import { isMisplacedPicture } from '../consequences.js';
import { FRAME_PAUSE_NS, pixelsIn, STRAY_PIXELS, windowSize, type Fill } from '../fills.js';
import { columnCommands, windowCommands } from '../find-commands.js';
import type { RuleFinding, Tally } from '../log.js';
import { commandList } from '../phrases.js';
import { isUniform } from '../pixel-pattern.js';
import type { Report, Rule, RuleContext } from '../rule.js';

/** So many settings between two fills are a set-up that is sent again, as after a restart. */
const SETTINGS_OF_A_SET_UP = 4;
/** A smaller window is filled whole from its middle by chance. */
const SMALLEST_FRAME = 64;

/** A frame or a page that starts where the last one stopped, as no address was sent. */
export const stalePointer: Rule = (context) => {
  let previous: { column: number; row: number; wordCount: number } | undefined;
  /** The lines as wide as the glass that have gone to one page without a pause. */
  let linesInPage = 0;
  const isLineInSamePage = (fill: Fill): boolean =>
    context.state.registers.pageAddressing &&
    !fill.isRowSet &&
    fill.wordCount === previous?.wordCount &&
    fill.wordCount >= context.panel.width;
  const check = (fill: Fill | undefined, report: Report): void => {
    if (!fill || !previous) return;
    if (fill.isColumnSet && fill.isRowSet) {
      if (hasHalfAColumn(context, fill, previous.column))
        report(checkLine(context, fill, previous), fill.at);
      return;
    }
    const isFrameInPage =
      isLineInSamePage(fill) && linesInPage + 1 === context.visible.lines.rows.size;
    if (isFrameInPage) return report(frameInOnePage(fill), fill.at);
    report(checkLine(context, fill, previous) ?? checkFrame(context, fill), fill.at);
  };
  return {
    fillEnded(fill) {
      check(fill, context.report);
      linesInPage = isLineInSamePage(fill) ? linesInPage + 1 : 1;
      previous = { column: fill.start.column, row: fill.start.row, wordCount: fill.wordCount };
    },
    eventStarting(event) {
      if (event.type === 'wait' && event.ns >= FRAME_PAUSE_NS) linesInPage = -1;
    },
    atEnd: (report) => check(context.lastFill(), report),
  };
};

/** Whether only one of the commands for a column came, with its part of the column before. */
function hasHalfAColumn({ state }: RuleContext, fill: Fill, columnBefore: number): boolean {
  const { onlyColumnCommand: command } = fill;
  if (!command || !state.registers.pageAddressing || fill.start.column === columnBefore)
    return false;
  const registers = { ...state.registers, column: columnBefore };
  return command.entry.effect?.(command.values, registers).column === columnBefore;
}

/** As many lines as the glass has pages, all in one. They may be the steps of an animation. */
function frameInOnePage({ start }: Fill): RuleFinding {
  const message = `A whole frame went into page ${start.row}, each line over the last, as no page was sent. Set the page before each line.`;
  return { ...stale('note', message), explains: isMisplacedPicture };
}

/** A line like the one before it, with a new row or page but no whole column. */
function checkLine(
  context: RuleContext,
  fill: Fill,
  previous: { column: number; row: number; wordCount: number },
): RuleFinding | undefined {
  const { chip, ram, state, panel } = context;
  const { column, row } = fill.start;
  const isNextLine = fill.isRowSet && row !== previous.row && fill.wordCount === previous.wordCount;
  if (!isNextLine || column === previous.column || column === fill.start.columnStart)
    return undefined;
  const line = rowsPerAddress(chip.ram) > 1 ? 'page' : 'row';
  const commands = state.registers.pageAddressing
    ? columnCommands(chip, state, previous.column)
    : windowCommands(chip, state, { ...fill.start, columnStart: previous.column }).filter(
        ({ entry, values }) => state.effectOf(entry, values).column !== undefined,
      );
  const why = fill.isColumnSet
    ? 'as only half of the column was sent'
    : `where ${line} ${previous.row} stopped, as no column was sent`;
  const message = `Each ${line} is shifted against the last: ${line} ${row} began at column ${column}, ${why}. Send ${commandList(commands)} before each ${line}.`;
  // Short lines may be meant as steps, and a shifted clear may still clear all that matters.
  const isLong = 2 * pixelsIn(fill) >= Math.min(ram.columns, panel.width);
  return stale(isLong && !isUniform(fill) ? 'warning' : 'note', message);
}

/** A whole frame, or the first pixels after a restart, from the middle of a window or into a small one. */
function checkFrame(context: RuleContext, fill: Fill): RuleFinding | undefined {
  const { chip, state, visible } = context;
  const { start, isColumnSet, isRowSet } = fill;
  if (rowsPerAddress(chip.ram) > 1 && start.rowStart === start.rowEnd) return undefined;
  const [pixels, size] = [pixelsIn(fill), windowSize(fill)];
  const { rows, storedColumns } = visible.lines;
  const isInOldWindow =
    !isColumnSet && !isRowSet && pixels > size && pixels === rows.size * storedColumns.size;
  const isFromMiddle =
    (!isColumnSet && start.column !== start.columnStart) ||
    (!isRowSet && start.row !== start.rowStart);
  const isFrame =
    size >= SMALLEST_FRAME && (pixels % size === 0 || Math.abs(pixels - size) <= STRAY_PIXELS);
  const isRestart = fill.settingsBefore >= SETTINGS_OF_A_SET_UP && !isColumnSet && !isRowSet;
  // One colour fills the window from any start.
  if (!isInOldWindow && !(isFromMiddle && (isFrame ? !isUniform(fill) : isRestart)))
    return undefined;

  const area = isInOldWindow ? (visible.bounds() ?? start) : start;
  const fix = `Send ${commandList(windowCommands(chip, state, area))} before each frame.`;
  const line = rowsPerAddress(chip.ram) > 1 ? 'page' : 'row';
  const seen = isInOldWindow
    ? `A whole frame went into the ${areaWidth(start)}×${areaHeight(start)} window that earlier pixels left`
    : `The picture is rolled: a frame began at column ${start.column}, ${line} ${start.row}, where the last pixels stopped`;
  // Many small frames may add up to the size of the glass, and pixels may go on after new settings.
  const isSure = isInOldWindow ? pixels % size !== 0 : isFrame && pixels % size === 0;
  return stale(isSure ? 'warning' : 'note', `${seen}, as no address was sent. ${fix}`);
}

function stale(severity: Severity, message: string): RuleFinding {
  const explains = (other: Tally): boolean =>
    other.code === 'stale-pointer'
      ? other.severity === 'note' && severity === 'warning'
      : other.subject === 'wrap' || (severity === 'warning' && isMisplacedPicture(other));
  return { code: 'stale-pointer', severity, message, explains };
}
