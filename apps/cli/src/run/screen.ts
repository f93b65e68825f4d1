import {
  createEmulator,
  type BusEvent,
  type Diagnostic,
  type Emulator,
  type Picture,
} from '@oledkit/core';
import type { FoundDisplay } from '@oledkit/core/wiring';
import { otherChips } from '../chips/catalog.js';
import type { OutputFile } from '../files/output-file.js';
import { LAST_LIT, type RunFlags } from '../options/run.js';
import { Monitor } from '../report/monitor.js';
import type { Results } from '../report/results.js';
import { isDark, LastLit } from './last-lit.js';

const BLANKED = `The program blanked the panel as it ended, so the last picture is dark. Add --at ${LAST_LIT} for the picture before that. luma.oled does this unless the device's "persist" is set.`;

/** Long enough to show that a program which has ended will not finish its last command. */
const FINAL_SILENCE = { type: 'wait', ns: 250e6 } as const;

/** The emulated display of a run, from the moment that its chip and pins are known. */
export class RunScreen {
  readonly emulator: Emulator;
  readonly #flags: RunFlags;
  readonly #monitor: Monitor;
  readonly #lastLit: LastLit;
  #pictureAt?: Picture;

  constructor(found: FoundDisplay, flags: RunFlags, results: Results, record?: OutputFile) {
    const { chip, bus, clock, address } = found;
    const panel = flags.panel && flags.catalog.findPanel(chip, flags.panel);
    const wiring = { panel, bus, clock, address };
    const emulator = createEmulator(chip, {
      ...wiring,
      otherChips: otherChips(chip),
      openEnded: true,
    });
    this.emulator = emulator;
    this.#flags = flags;
    this.#lastLit = new LastLit(createEmulator(chip, wiring));
    this.#monitor = new Monitor(emulator, record);
    const { at, view } = flags;
    if (typeof at === 'number')
      emulator.at(at, () => (this.#pictureAt = emulator.picture({ view })));
    this.#monitor.startFilm(results.gif);
  }

  /** Takes the display's traffic. It may be passed on as a callback. */
  readonly feed = (event: BusEvent): void => {
    this.#monitor.feed(event);
    this.#lastLit.feed(event);
  };

  /**
   * Ends the files, and gives the picture that was asked for and all that is wrong. `wasStopped`
   * says that the run ended the program, perhaps in the middle of a command.
   */
  end(
    hasProgramEnded: boolean,
    wasStopped: boolean,
  ): { picture: Picture; diagnostics: Diagnostic[] } {
    this.#monitor.endFilm();
    this.#monitor.endRecording();
    const { emulator } = this;
    const { at, view } = this.#flags;
    const last = emulator.picture({ view });
    const isWanted = at === LAST_LIT || (hasProgramEnded && at === undefined);
    const lit = isWanted && isDark(last) ? this.#lastLit.find(view) : undefined;
    if (lit && at === undefined) {
      const finding = {
        code: 'display-off',
        severity: 'note',
        subject: 'exit',
        message: BLANKED,
      } as const;
      emulator.feed({ type: 'finding', finding });
    }
    const picture = (at === LAST_LIT ? lit : this.#pictureAt) ?? last;
    if (!wasStopped) emulator.feed(FINAL_SILENCE);
    return { picture, diagnostics: emulator.diagnostics };
  }
}
