import type { BusEvent, Picture } from '@oledkit/core';
import { batch, effect, signal } from '@preact/signals';
import { Bench } from '../bench/bench.js';
import { Recording } from '../bench/recording.js';
import {
  changeWiring,
  chipOf,
  CHIPS,
  ratingOf,
  settleWiring,
  type Wiring,
} from '../bench/wiring.js';
import { Hand } from '../commands/hand.js';
import { EXAMPLES, IMAGE_EXAMPLE, PYTHON_EXAMPLE, runsOn } from '../examples/examples.js';
import { Opener } from '../files/opener.js';
import { chipLabel } from '../format.js';
import { Library } from '../library/library.js';
import type { Store } from '../library/store.js';
import { Mirror } from '../mirror/mirror.js';
import type { PythonJob } from '../script/protocol.js';
import { ScriptRunner } from '../script/runner.js';
import { Board } from '../serial/board.js';
import { Status } from './status.js';

/** The tools beside the panel. */
export const TABS = ['Draw', 'Commands', 'Inspect', 'Signals'] as const;

const IDLE_TICK_MS = 25;

/** The whole page but for its looks: it joins scripts, files, boards and commands to the bench. */
export class Playground {
  readonly tab = signal<(typeof TABS)[number]>('Draw');
  readonly status = new Status();
  readonly runner = new ScriptRunner();
  readonly mirror = new Mirror(this.status);
  readonly board = new Board(this.status, {
    show: (recording) => this.show(recording),
    heard: (events) => {
      this.bench.feed([]);
      // A real panel spends the board's quiet time by itself.
      void this.mirror.write(events.filter(({ type, line }) => type !== 'wait' || line));
    },
  });
  readonly bench: Bench;
  readonly library: Library;
  readonly hand: Hand;
  readonly opener: Opener;
  private image: Picture | undefined;
  /** What the user has picked for the open MicroPython script, in place of the chip that fits. */
  private picked: Pick<PythonJob, 'chip' | 'panel'> = {};

  constructor(private readonly store: Store) {
    this.bench = new Bench(settleWiring(store.readPlace()), (paint) =>
      requestAnimationFrame(paint),
    );
    this.library = new Library(store, [...EXAMPLES, PYTHON_EXAMPLE]);
    this.hand = new Hand(this.bench, (events) => {
      this.runner.stop();
      void this.feed(events);
    });
    this.opener = new Opener(this.status, {
      traffic: (recording) => {
        this.load(recording);
        this.tab.value = 'Inspect';
      },
      image: (image) => {
        this.image = image;
        this.tab.value = 'Draw';
        this.chooseScript(IMAGE_EXAMPLE);
      },
      script: (name, text) => {
        this.library.create(name, text);
        this.tab.value = 'Draw';
        this.status.tell(`Opened ${name}`, 'Read it, then press Run.');
      },
      wiring: () => this.bench.wiring.value,
      panel: (change) => this.rewire(change),
      // MicroPython reaches nothing but its virtual board, so it need not be read first.
      python: ({ name, text, python }) => {
        this.library.create(name, text, python);
        this.tab.value = 'Draw';
        this.chooseScript(this.library.open.value.id);
      },
    });
  }

  /** Takes up where the user left off. */
  start(): void {
    const { store, library, runner, status } = this;
    // A script that uses up all memory takes the tab with it, and must not do so at every reload.
    if (store.readPlace().running && !library.example) {
      const text = 'It was running when the page last ended, or is running in another tab.';
      status.tell('Your script was not started', text, { label: 'Run', run: () => this.run() });
    } else {
      this.chooseScript(library.open.value.id);
    }
    if (library.unreadable > 0) {
      const text = 'They are damaged, or from a newer playground. They stay in storage, untouched.';
      status.tell(`Saved scripts that cannot be read: ${library.unreadable}`, text);
    }
    effect(() => store.savePlace({ running: runner.status.value === 'running' }));
    addEventListener('pagehide', () => runner.stop());
    addEventListener('beforeunload', (event) => {
      if (library.unsaved.value.size > 0) event.preventDefault();
    });
    setInterval(() => this.passIdleTime(), IDLE_TICK_MS);
  }

  /** Runs the open script on a chip that is fresh from power-on. */
  run(wish: Wiring = this.bench.wiring.value): void {
    const wiring = this.suitedToExample(settleWiring(wish));
    const { name, text, python } = this.library.open.value;
    const main = /^[\w-]+\.py/i.exec(name)?.[0] ?? 'main.py';
    this.store.savePlace(wiring);
    batch(() => {
      this.opener.close();
      this.load(new Recording(wiring));
      this.runner.start(
        python ? { main, text, ...python, ...this.picked } : { text, wiring, image: this.image },
        {
          traffic: (events) => this.feed(events),
          frame: (frame) => this.bench.addFrame(frame),
          found: (found) => this.show(new Recording(found)),
        },
      );
    });
  }

  chooseScript(id: string): void {
    this.library.choose(id);
    this.picked = {};
    this.run();
  }

  /** Applies a picker, and plays the file or the script again. */
  rewire(change: Partial<Wiring>): void {
    // To a file or a board, no clock means its own, and the user means the chip's fastest.
    const clock = 'clock' in change && { clock: change.clock ?? ratingOf(this.bench.wiring.value) };
    if (this.board.state.value) return this.board.choose({ ...change, ...clock });
    if (this.opener.opened.value) return void this.opener.reopen({ ...change, ...clock });
    const wiring = changeWiring(this.bench.wiring.value, change);
    const { example, open } = this.library;
    if (open.value.python) {
      if (!change.chip && !change.panel)
        return this.status.tell('The script sets the bus and its clock', 'Change them there.');
      this.picked = { chip: wiring.chip, panel: wiring.panel };
    }
    if (example && !runsOn(example, chipOf(wiring))) {
      this.library.choose(EXAMPLES[0].id);
      const title = `The ${chipLabel(chipOf(wiring))} has no ${example.needs?.feature}`;
      this.status.tell(title, `“${EXAMPLES[0].name}” runs in place of “${example.name}”.`);
    }
    this.run(wiring);
  }

  /** Asks for an FT232H, and plays the file or the script again so that the real panel follows. */
  async startMirror(): Promise<void> {
    if (!(await this.mirror.connect(this.bench.wiring.value))) return;
    if (this.board.state.value) this.board.choose({});
    else if (this.opener.opened.value) await this.opener.reopen({});
    else this.run();
  }

  /** Asks for a serial port, and shows the display that its bus log drives. */
  watchBoard(baud: number): Promise<void> {
    return this.board.watch(baud, () => {
      this.opener.close();
      this.load(new Recording(this.bench.wiring.value));
      this.tab.value = 'Inspect';
    });
  }

  private load(recording: Recording): void {
    this.runner.stop();
    this.board.close();
    this.show(recording);
  }

  private show(recording: Recording): void {
    this.bench.load(recording);
    this.mirror.follow(recording.wiring);
    void this.mirror.write(recording.events);
  }

  /** Resolves when the real panel has caught up, and the user is not looking back. */
  private async feed(events: readonly BusEvent[]): Promise<void> {
    this.bench.feed(events);
    await this.mirror.write(events);
    await this.bench.whenLive();
  }

  private suitedToExample(wiring: Wiring): Wiring {
    const { example } = this.library;
    if (!example || runsOn(example, chipOf(wiring))) return wiring;
    const { name } = CHIPS.find((chip) => runsOn(example, chip)) ?? CHIPS[0];
    const why = `The ${chipLabel(chipOf(wiring))} has no ${example.needs?.feature}.`;
    this.status.tell(`Changed to the ${chipLabel({ name })}`, why);
    return changeWiring(wiring, { chip: name });
  }

  /** A chip scrolls by itself, so time must go on when nothing is sent. A file keeps its own time. */
  private passIdleTime(): void {
    const { bench, runner, opener, hand, board } = this;
    if (board.state.value) return board.tick(performance.now());
    const isIdle = runner.status.value !== 'running' && (!opener.opened.value || hand.hasSent);
    const isWatched = bench.selection.value === undefined && !document.hidden;
    if (isIdle && isWatched && bench.recording.emulator.state.registers.scrolling)
      bench.feed([{ type: 'wait', ns: IDLE_TICK_MS * 1e6 }]);
  }
}
