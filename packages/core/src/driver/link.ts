import { isSpi } from '../bus/buses.js';
import type { TransportStep, Transport } from '../bus/transport.js';
import type { PixelFormat } from '../profile/pixel-format.js';
import type { Chip } from '../profile/chip.js';
import type { Command } from '../profile/command.js';
import { pixelsDrawn, type Area } from '../profile/drawing.js';
import type { Registers } from '../profile/registers.js';
import { RegisterFile } from '../profile/state.js';
import { pixelFormatFor } from './formats.js';
import { loadOf, Traffic, type Load, type BusTimes } from './traffic.js';

/** No command sets a register to this, so the next that sets it is never left out. */
const UNKNOWN = -1;
/** The least that public drivers which wait at all allow the drawing engine. */
const SHORTEST_DRAWING_NS = 4000;

/** Gathers traffic for a chip, and follows its registers as they will be once that is sent. */
export class Link {
  readonly state: RegisterFile;
  private readonly traffic: Traffic;
  private endsInPixels = false;
  private isFreshWindow = false;

  constructor(
    readonly chip: Chip,
    readonly transport: Transport,
    readonly times: BusTimes,
    /** The wait for each pixel that the drawing engine writes. */
    private readonly drawingWaitNs: number,
  ) {
    this.state = new RegisterFile(chip);
    this.traffic = new Traffic(chip);
  }

  get registers(): Readonly<Registers> {
    return this.state.registers;
  }

  get format(): PixelFormat {
    return pixelFormatFor(this.chip, this.transport.bus, this.registers.colorDepth);
  }

  /** Adds a command, and the wait that it needs if it draws. */
  send(command: Command): void {
    const { entry, values } = command;
    const drawing = entry.draw?.(values, this.registers);
    this.traffic.addCommand(command);
    this.endsInPixels = false;
    this.state.apply(entry, values);
    if (!drawing) return;
    this.waitForDrawing(pixelsDrawn(drawing));
    this.forgetPointer();
  }

  /** Adds some commands, unless together they would leave every register as it is. */
  ensure(...commands: readonly (Command | undefined)[]): void {
    const wanted = commands.filter((command) => command !== undefined);
    if (this.changesNothing(wanted)) return;
    for (const command of wanted) this.send(command);
  }

  /** Points RAM at an area. */
  address(area: Area, direction: 'write' | 'read'): void {
    // Decide on all before sending any: one nibble of an unknown column would make the other look right.
    const needed = this.chip.driver
      .address(area, direction)
      .filter((one) => !this.changesNothing([one]));
    for (const command of needed) this.send(command);
    this.isFreshWindow = needed.length > 0;
  }

  /**
   * Adds the `count` pixels of the addressed area, less up to `unchangedAtEnd`. The array has
   * room to complete the last group of the pixel format.
   */
  stream(pixels: Uint16Array, count: number, unchangedAtEnd: number): void {
    const { codec, width } = this.format;
    // A run that goes round its window and then stops short would look like a wrong window.
    const groups = Math.ceil((count - (this.isFreshWindow ? unchangedAtEnd : 0)) / codec.pixels);
    // The pointer has gone round by then, so the filler is the first pixels again.
    for (let at = count; at < groups * codec.pixels; at++) pixels[at] = pixels[at - count];
    const words = new (width === 8 ? Uint8Array : Uint16Array)(groups * codec.words);
    codec.pack(pixels, groups, words);
    this.traffic.add({ type: 'data', words });
    this.endsInPixels = true;
    this.state.registers.access = 'closed';
    if (groups * codec.pixels !== count) this.forgetPointer();
    // Where a page's pointer goes after its last column is unproven.
    if (this.chip.ram.layout === 'pages') this.state.registers.column = UNKNOWN;
  }

  add(step: TransportStep): void {
    this.traffic.add(step);
  }

  wait(ns: number): void {
    if (ns > 0) this.traffic.add({ type: 'wait', ns });
  }

  waitForDrawing(pixels: number): void {
    this.wait(Math.max(SHORTEST_DRAWING_NS, Math.ceil(pixels * this.drawingWaitNs)));
  }

  /** Switches the panel supply, where it has a switch. */
  switchVcc(on: boolean, settleNs = 0): void {
    if (!this.transport.hasVcc) return;
    this.add({ type: 'vcc', on });
    this.wait(settleNs);
  }

  /** Stops any scrolling and readies the drawing engine, whatever the registers are thought to be. */
  resetModes(): void {
    const { scroll, drawing } = this.chip.driver;
    if (scroll) this.send(scroll.stop);
    if (drawing) this.send(drawing.prepare);
  }

  /** Makes the next access to RAM send its whole address. */
  forgetPointer(): void {
    const { registers } = this.state;
    registers.column = registers.row = UNKNOWN;
    registers.access = 'closed';
  }

  /** Adds the NOP that some chips need after the last pixels of a write. */
  endPixels(): void {
    if (this.endsInPixels && this.chip.needsNopAfterData && isSpi(this.transport.bus)) {
      this.send(this.chip.driver.nop);
    }
    this.endsInPixels = false;
  }

  /** Throws the gathered traffic away, and goes back to the registers from before it. */
  discard(before: Readonly<Registers>): void {
    this.traffic.take();
    this.endsInPixels = false;
    Object.assign(this.state.registers, before);
  }

  /** Ends the gathered traffic, and hands it over with its cost. */
  take(): { steps: TransportStep[]; load: Load } {
    this.endPixels();
    // One lost byte moves the pointer, and no bus reports that. So each write sets its own.
    this.forgetPointer();
    const steps = this.traffic.take();
    return { steps, load: loadOf(steps, this.times) };
  }

  /** Whether some commands would leave every register as it is. */
  private changesNothing(commands: readonly Command[]): boolean {
    const { registers } = this;
    let changes: Partial<Registers> | undefined;
    for (const { entry, values } of commands) {
      if (!entry.effect) return false;
      const effect = entry.effect(values, changes ? { ...registers, ...changes } : registers);
      changes = changes ? { ...changes, ...effect } : effect;
    }
    let name: keyof Registers;
    for (name in changes) {
      const [wanted, held]: unknown[] = [changes?.[name], registers[name]];
      // Lists of numbers are equal if their texts are.
      if (wanted !== held && !(Array.isArray(held) && String(wanted) === String(held)))
        return false;
    }
    return true;
  }
}
