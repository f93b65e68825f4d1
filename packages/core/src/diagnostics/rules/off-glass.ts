import type { Position } from '../../emulator/timeline.js';
import type { Area } from '../../profile/drawing.js';
import { setupFor } from '../../profile/panel.js';
import { ROW_MAPPING, type Registers } from '../../profile/registers.js';
import { DARK } from '../../scan/rows.js';
import { counted, hexList } from '../phrases.js';
import { onRamWrite, type Rule, type RuleContext } from '../rule.js';

/** Lit pixels that no part of the glass has shown. */
export const offGlass: Rule = (context) => {
  const { state, ram, scan, timeline, visible } = context;
  /** 1 for each RAM word that was on the glass before the rows were mapped anew. */
  let wasShown: Uint8Array | undefined;
  /** Scrolling carries pixels on and off the glass, so none can be said to miss it. */
  let hasScrolled = false;
  let firstMissAt: Position | undefined;

  return {
    ...onRamWrite(context, (column, row, at) => {
      if (!firstMissAt && !visible.includes(column, row)) firstMissAt = at;
    }),
    ramWritten(first, count) {
      wasShown?.fill(0, first, first + count);
    },
    commandActing(_, effect) {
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
      if (!missed) return;
      const shown = visible.bounds();
      const message = `Lit pixels in ${visible.describe(missed)} miss the glass, which shows ${visible.describe(shown)}. ${advise(context, missed, shown)}`;
      reportAtEnd(
        { code: 'off-glass', severity: 'warning', message },
        firstMissAt ?? timeline.position,
      );
    },
  };
};

function advise(
  { chip, panel, state, scan }: RuleContext,
  missed: Area,
  shown: Area | undefined,
): string {
  const darkRows = scan.map.scanRows.filter((row) => row === DARK).length;
  if (darkRows > 0 || !shown) {
    const settings = setupFor(chip, panel).filter(({ entry, values }) =>
      ['multiplex', 'offset', 'reverseScan'].some((key) => key in state.effectOf(entry, values)),
    );
    const usual = settings.map(({ bytes }) => hexList(bytes)).join(', ');
    return `The scan leaves ${counted(darkRows, 'row')} of the glass dark: the multiplex ratio, display offset and scan direction must suit the panel, as ${usual} do.`;
  }
  if (missed.columnStart < shown.columnStart)
    return `Add the panel's offset, ${shown.columnStart}, to every column address.`;
  return 'Keep the addresses within that, or check the start line and that the right panel is chosen.';
}
