import type { Position } from '../../emulator/timeline.js';
import { areaHeight, type Area } from '../../profile/drawing.js';
import { ROW_MAPPING, type Registers } from '../../profile/registers.js';
import { DARK } from '../../scan/rows.js';
import { isMisplacedPicture } from '../consequences.js';
import { pixelsIn, type Fill } from '../fills.js';
import type { RuleFinding, Tally } from '../log.js';
import { commandsFor } from '../panel-advice.js';
import { counted } from '../phrases.js';
import { onRamWrite, type Rule, type RuleContext } from '../rule.js';

/** Lit pixels that no part of the glass has shown. */
export const offGlass: Rule = (context) => {
  const { state, ram, scan, timeline, visible } = context;
  /** 1 for each RAM word that was on the glass before the rows were mapped anew. */
  let wasShown: Uint8Array | undefined;
  /** Scrolling carries pixels on and off the glass, so none can be said to miss it. */
  let hasScrolled = false;
  let firstMissAt: Position | undefined;
  let widestStray: Columns | undefined;

  return {
    ...onRamWrite(context, (column, row, at) => {
      if (!firstMissAt && !visible.includes(column, row)) firstMissAt = at;
    }),
    fillEnded(fill) {
      widestStray = strayColumns(context, fill, widestStray) ?? widestStray;
    },
    ramWritten(first, count) {
      wasShown?.fill(0, first, first + count);
    },
    settingChanging(_, effect) {
      hasScrolled ||= effect.scrolling === true;
      const changes = (key: keyof Registers): boolean =>
        key in effect && effect[key] !== state.registers[key];
      if (!scan.isDriving || !ROW_MAPPING.some(changes)) return;
      wasShown ??= new Uint8Array(ram.words.length);
      const { rows, storedColumns } = visible.lines;
      for (const row of rows)
        for (const column of storedColumns) wasShown[row * ram.columns + column] = 1;
    },
    atEnd(reportAtEnd) {
      if (hasScrolled) return;
      const missed = visible.boundsOf(
        (at, onGlass) =>
          !onGlass && ram.words[at] !== 0 && ram.written[at] === 1 && !wasShown?.[at],
      );
      const last = context.lastFill();
      const stray = (last && strayColumns(context, last, widestStray)) ?? widestStray;
      const finding = missed ? findingOf(context, missed, stray) : shiftedFrame(context, stray);
      reportAtEnd(finding, firstMissAt ?? timeline.position);
    },
  };
};

/** Some column addresses. `last` may be past the end of RAM. */
interface Columns {
  readonly first: number;
  readonly last: number;
}

/** The columns of a fill, if they would fit on the glass, are not all on it, and are the widest yet. */
function strayColumns(context: RuleContext, fill: Fill, widest?: Columns): Columns | undefined {
  const { ram, state, visible } = context;
  const { storedColumns } = visible.lines;
  const canStray = storedColumns.size < ram.columns || state.registers.pageAddressing;
  if (!fill.isColumnSet || !canStray) return undefined;
  const { column: first, columnEnd, rowStart, rowEnd } = fill.start;
  const isOneLine = rowStart === rowEnd && columnEnd === ram.columns - 1;
  const room = isOneLine ? Infinity : columnEnd - first + 1;
  const width = Math.min(
    room,
    Math.ceil(pixelsIn(fill) / (fill.isVertical ? areaHeight(fill.start) : 1)),
  );
  if (width > storedColumns.size || (widest && width <= widest.last - widest.first + 1))
    return undefined;
  const last = first + width - 1;
  const isShown = (column: number): boolean => storedColumns.has(ram.storedColumn(column));
  const isBlack = (): boolean => fill.words().every((word) => word === 0);
  return (isShown(first) && isShown(last)) || isBlack() ? undefined : { first, last };
}

function findingOf(context: RuleContext, missed: Area, stray: Columns | undefined): RuleFinding {
  const { ram, scan, visible } = context;
  const shown = visible.bounds();
  const advice =
    adviseOnRows(context, missed, shown) ?? (shown && adviseOnColumns(missed, shown, stray));
  const message = `Lit pixels in ${visible.describe(missed)} miss the glass, which shows ${visible.describe(shown)}. ${advice ?? 'Keep the addresses within that, or check that the right panel is chosen.'}`;
  // Enough was written to cover the glass, had it gone to the right addresses.
  const { rows, storedColumns } = visible.lines;
  const isGlassful =
    ram.written.reduce((sum, bit) => sum + bit, 0) >= rows.size * storedColumns.size;
  // A clear without the panel's offset leaves noise on the glass, whatever is drawn later.
  const lacksOffset = stray?.first === 0;
  const explains = (other: Tally): boolean =>
    other.subject === 'wrap' ||
    (other.code === 'shifted' && scan.map.scanRows.includes(DARK)) ||
    (isGlassful && !lacksOffset && isMisplacedPicture(other));
  return { code: 'off-glass', severity: 'warning', message, explains };
}

/** A picture as wide as the glass and beside it, of which only black pixels are lost. */
function shiftedFrame(
  { visible }: RuleContext,
  stray: Columns | undefined,
): RuleFinding | undefined {
  const shown = stray && visible.bounds();
  if (!shown || stray.last - stray.first !== shown.columnEnd - shown.columnStart) return undefined;
  if (stray.first === shown.columnStart) return undefined;
  const message = `The picture is as wide as the glass, which shows ${visible.describe(shown)}, but lies beside it. ${moveTo(shown.columnStart, stray.first, shown)}`;
  const explains = (other: Tally): boolean => other.subject === 'wrap' || isMisplacedPicture(other);
  return { code: 'off-glass', severity: 'note', message, explains };
}

function adviseOnRows(
  context: RuleContext,
  missed: Area,
  shown: Area | undefined,
): string | undefined {
  const { state, scan, fit, visible } = context;
  const darkRows = scan.map.scanRows.filter((row) => row === DARK).length;
  const { rows } = visible.lines;
  const isInColumns =
    shown && missed.columnStart >= shown.columnStart && missed.columnEnd <= shown.columnEnd;
  if (shown && !isInColumns && rows.has(missed.rowStart) && rows.has(missed.rowEnd))
    return undefined;
  const { splitCom, swapComHalves } = fit.upright;
  const fix = commandsFor(context, { splitCom, swapComHalves, ...fit.rowFix(state.registers) });
  if (!fix) return undefined;
  const seen =
    darkRows > 0 ? `The scan leaves ${counted(darkRows, 'row')} of the glass dark. ` : '';
  return `${seen}To suit this panel with this scan direction, send ${fix}.`;
}

function adviseOnColumns(
  missed: Area,
  shown: Area,
  stray: Columns | undefined,
): string | undefined {
  const isBeside = missed.columnStart < shown.columnStart || missed.columnEnd > shown.columnEnd;
  if (!stray || !isBeside) return undefined;
  const { first, last } = stray;
  if (last > shown.columnEnd) return moveTo(first - (last - shown.columnEnd), first, shown);
  const lacksOffset = last + shown.columnStart <= shown.columnEnd;
  return moveTo(lacksOffset ? first + shown.columnStart : shown.columnStart, first, shown);
}

function moveTo(column: number, first: number, shown: Area): string {
  const distance = column - first;
  const change =
    distance === shown.columnStart
      ? `Add the panel's offset, ${distance}, to`
      : distance > 0
        ? `Add ${distance} to`
        : `Subtract ${-distance} from`;
  return `${change} every column address: start at column ${column}, not ${first}.`;
}
