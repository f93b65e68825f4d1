import { followLog, type LiveDisplay, type LiveWiring, type LogFollower } from '@oledkit/capture';
import { defaultSetup, type BusEvent } from '@oledkit/core';
import { printable } from '@oledkit/core/text';
import { signal } from '@preact/signals';
import type { Status } from '../app/status.js';
import { Recording } from '../bench/recording.js';
import { CHIPS, settlePanel, type Wiring } from '../bench/wiring.js';
import { openPort, type Arrival } from './port.js';

/** Where a board's traffic goes. */
export interface BoardHost {
  /** The board's display is another one, or its traffic is being read again. */
  show(recording: Recording): void;
  /** These events have been added to that recording. */
  heard(events: readonly BusEvent[]): void;
}

/** What there is to say about the board that is being watched. */
export interface BoardState {
  readonly baud: number;
  readonly isUnplugged: boolean;
  /** `unclear` while it does not show which chip it is for, and `late` if it had no set-up. */
  readonly traffic: 'none' | 'unclear' | 'late' | 'shown';
  /** The last lines that were not traffic, safe to show. */
  readonly output: string;
}

/** What the user has said of the board's display, which wins over its log. */
export interface BoardChoices extends Partial<Wiring> {
  readonly assumeSetup?: boolean;
}

const KEPT_LINES = 200;
const LONGEST_LINE = 500;
/** This much is kept, to be read again when the user picks another chip or panel. */
const KEPT_BYTES = 1 << 22;

/** A board on a serial port, whose bus log drives the bench as it arrives. */
export class Board {
  /** Undefined while no board is watched. */
  readonly state = signal<BoardState | undefined>(undefined);
  private watching: AbortController | undefined;
  private choices: BoardChoices = {};
  private log: LogFollower | undefined;
  private recording: Recording | undefined;
  private kept: Arrival[] = [];
  private byteCount = 0;
  private output: string[] = [];
  private readonly events: BusEvent[] = [];

  constructor(
    private readonly status: Status,
    private readonly host: BoardHost,
    private readonly open = openPort,
  ) {}

  /** Asks for a port, and watches it until `close`. `onOpen` comes before any traffic. */
  async watch(baud: number, onOpen: () => void): Promise<void> {
    const watching = new AbortController();
    try {
      const arrivals = await this.open(baud, watching.signal);
      if (!arrivals) return;
      this.close();
      onOpen();
      [this.watching, this.choices] = [watching, {}];
      this.state.value = { baud, isUnplugged: false, traffic: 'none', output: '' };
      this.choose({});
      for await (const arrival of arrivals) if (!watching.signal.aborted) this.take(arrival);
    } catch (error) {
      if (this.watching === watching) this.close();
      this.status.fail('Cannot watch the board', error);
    }
  }

  /** Lets go of the port. The traffic stays on the bench. */
  close(): void {
    this.watching?.abort();
    this.watching = this.log = this.recording = this.state.value = undefined;
    [this.kept, this.byteCount] = [[], 0];
  }

  /** Reads the traffic so far again, with a choice added. */
  choose(change: BoardChoices): void {
    const choices = { ...this.choices, ...(change.chip && { panel: undefined }), ...change };
    [this.choices, this.recording, this.output] = [choices, undefined, []];
    this.log = followLog({
      ...choices,
      panel: undefined,
      chips: CHIPS,
      chip: CHIPS.find(({ name }) => name === choices.chip),
      createDisplay: (wiring) => this.createDisplay(wiring),
      onOtherOutput: (line) => {
        const text = printable(line.slice(0, LONGEST_LINE).replaceAll('\t', ' '));
        if (this.output.push(text) > KEPT_LINES) this.output.shift();
      },
    });
    for (const arrival of this.kept) this.read(arrival);
    if (this.byteCount > KEPT_BYTES) {
      this.log.interrupt();
      this.status.tell(
        'The picture may be old',
        'Only the first 4 MiB were kept. Reset the board.',
      );
    }
    this.publish();
  }

  /** Lets a scrolling chip go on while the board is quiet. */
  tick(nowMs: number): void {
    this.log?.tick(nowMs);
    if (this.events.length > 0) this.publish();
  }

  private take(arrival: Arrival): void {
    if (this.byteCount <= KEPT_BYTES) {
      this.byteCount += typeof arrival === 'string' ? 1 : arrival.length;
      this.kept.push(arrival);
    }
    if (arrival === 'overrun')
      this.status.tell('Bytes were lost', 'The picture may be wrong. Try a lower baud rate.');
    this.read(arrival);
    const isNews = arrival === 'unplugged' || arrival === 'back';
    this.publish(isNews ? { isUnplugged: arrival === 'unplugged' } : {});
  }

  private read(arrival: Arrival): void {
    if (typeof arrival === 'string') this.log?.interrupt();
    else this.log?.write(arrival);
  }

  private createDisplay({ chip, panel: wanted, bus, clock }: LiveWiring): LiveDisplay {
    const name = typeof wanted === 'string' ? wanted : wanted?.name;
    const panel = settlePanel({ chip: chip.name, panel: this.choices.panel ?? name });
    const recording = (this.recording = new Recording({ chip: chip.name, panel, bus, clock }));
    if (this.choices.assumeSetup)
      for (const event of defaultSetup(chip, { panel: recording.emulator.panel }))
        recording.append(event);
    this.events.length = 0;
    this.host.show(recording);
    return {
      emulator: recording.emulator,
      feed: (event) => {
        recording.append(event);
        this.events.push(event);
      },
    };
  }

  private publish(news: Partial<BoardState> = {}): void {
    if (this.events.length > 0) this.host.heard(this.events.splice(0));
    const state = this.state.peek();
    if (!state) return;
    const next = { ...state, ...news, traffic: this.traffic, output: this.output.join('\n') };
    const keys = Object.keys(next) as (keyof BoardState)[];
    if (keys.some((key) => next[key] !== state[key])) this.state.value = next;
  }

  private get traffic(): BoardState['traffic'] {
    const { command = 0, data = 0, i2c = 0, reset = 0 } = this.log?.counts ?? {};
    if (command + data + i2c === 0) return 'none';
    if (!this.recording) return 'unclear';
    const isOff = this.recording.emulator.state.registers.power === 'off';
    return isOff && data > 0 && reset === 0 && !this.choices.assumeSetup ? 'late' : 'shown';
  }
}
