import { isSpi } from '../bus/buses.js';
import type { TransportStep, Transport } from '../bus/transport.js';
import type { PixelFormat } from '../profile/pixel-format.js';
import type { Chip } from '../profile/chip.js';
import type { Command } from '../profile/command.js';
import { pixelsDrawn, type Area } from '../profile/drawing.js';
import type { RamWords } from '../profile/ram-words.js';
import { unlockCommands } from '../profile/recipes.js';
import type { Registers } from '../profile/registers.js';
import { RegisterFile } from '../profile/state.js';
import { pixelFormatFor } from './formats.js';
import { stepsOf, type BusTimes, type Outgoing } from './traffic.js';

/** No command sets a register to this, so the next that sets it is never left out. */
const UNKNOWN = -1;
/** The least that public drivers which wait at all allow the drawing engine. */
const SHORTEST_DRAWING_NS = 4000;

/** Gathers traffic for a chip, and follows its registers as they will be once that is sent. */
export class Link {
  readonly state: RegisterFile;
  readonly registers: Readonly<Registers>;
  private outgoing: Outgoing[] = [];
  private lastFormat: PixelFormat | undefined;
  private endsInPixels = false;

  constructor(
    readonly chip: Chip,
    readonly transport: Transport,
    readonly times: BusTimes,
    /** The wait for each pixel that the drawing engine writes. */
    private readonly drawingWaitNs: number,
  ) {
    this.state = new RegisterFile(chip);
    this.registers = this.state.registers;
  }

  get format(): PixelFormat {
    const { colorDepth } = this.registers;
    if (this.lastFormat?.depth !== colorDepth) {
      this.lastFormat = pixelFormatFor(this.chip, this.transport.bus, colorDepth);
    }
    return this.lastFormat;
  }

  /** Adds a command, and the wait that it needs if it draws. */
  send(command: Command): void {
    const { entry, values } = command;
    const drawing = entry.draw?.(values, this.registers);
    if (drawing) return this.draw(command, pixelsDrawn(drawing));
    this.outgoing.push(command);
    this.endsInPixels = false;
    this.state.apply(entry, values);
  }

  /** Adds a command that has the drawing engine write some pixels, and the wait for that. */
  draw(command: Command, pixels: number): void {
    const { entry, values } = command;
    this.outgoing.push(command);
    this.endsInPixels = false;
    if (entry.effect) this.state.apply(entry, values);
    this.waitForDrawing(pixels);
    this.forgetPointer();
  }

  /** Adds a command, if the chip has it and it would change a register. */
  ensure(command: Command | undefined): void {
    if (command && changesAny(command, this.registers)) this.send(command);
  }

  /** Opens each lock that is closed. */
  unlock(): void {
    for (const command of unlockCommands(this.chip.driver)) this.ensure(command);
  }

  /** Adds some commands, unless together they would leave every register as it is. */
  ensureGroup(commands: readonly Command[]): void {
    const after = { ...this.registers };
    for (const { entry, values } of commands) Object.assign(after, entry.effect?.(values, after));
    const isKnown = commands.every(
      (command) => command.entry.effect !== undefined || this.isInForce(command),
    );
    if (isKnown && !differs(after, this.registers)) return;
    for (const command of commands) this.send(command);
  }

  /**
   * Points RAM at an area, and adds its `count` pixels, less up to `unchangedAtEnd`. The array has
   * room to complete the last group of the pixel format.
   */
  stream(area: Area, pixels: RamWords, count: number, unchangedAtEnd: number): void {
    const { registers } = this.state;
    const commands = this.chip.driver.address(area, 'write', registers);
    // Read before the loop: one nibble of an unknown column would make the other look right.
    const isColumnKnown = registers.column !== UNKNOWN;
    const isRowKnown = registers.row !== UNKNOWN;
    let isFreshWindow = false;
    for (let at = 0; at < commands.length; at++) {
      const { entry, values } = commands[at];
      const effect = entry.effect?.(values, registers);
      const maySkip = effect && isRowKnown && (isColumnKnown || !('column' in effect));
      if (maySkip && !differs(effect, registers)) continue;
      this.outgoing.push(commands[at]);
      Object.assign(registers, effect);
      isFreshWindow = true;
    }
    // A run that goes round its window and then stops short would look like a wrong window.
    const sent = isFreshWindow ? count - unchangedAtEnd : count;
    const { codec, width } = this.format;
    const groups = Math.ceil(sent / codec.pixels);
    // The pointer has gone round by then, so the filler is the first pixels again.
    for (let at = count; at < groups * codec.pixels; at++) pixels[at] = pixels[at - count];
    const words = new (width === 8 ? Uint8Array : Uint16Array)(groups * codec.words);
    codec.pack(pixels, groups, words);
    this.outgoing.push({ type: 'data', words });
    this.endsInPixels = true;
    registers.access = 'closed';
    if (groups * codec.pixels !== count) this.forgetPointer();
    // Where a page's pointer goes after its last column is unproven.
    if (registers.pageAddressing) registers.column = UNKNOWN;
  }

  add(step: TransportStep): void {
    this.outgoing.push(step);
  }

  wait(ns: number): void {
    if (ns > 0) this.outgoing.push({ type: 'wait', ns });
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
    this.outgoing = [];
    this.endsInPixels = false;
    Object.assign(this.state.registers, before);
  }

  /** Ends the gathered traffic, and hands it over. */
  take(): TransportStep[] {
    this.endPixels();
    // One lost byte moves the pointer, and no bus reports that. So each write sets its own.
    this.forgetPointer();
    const steps = stepsOf(this.chip, this.outgoing);
    this.outgoing = [];
    return steps;
  }

  /** Whether a setting was last sent with the same values. */
  private isInForce({ entry, values }: Command): boolean {
    const { sent, settings } = this.state;
    return sent.has(entry.name) && !differs(values, settings.get(entry.name) ?? {});
  }
}

/** A command whose effect is not modelled may change anything. */
function changesAny({ entry, values }: Command, registers: Readonly<Registers>): boolean {
  return !entry.effect || differs(entry.effect(values, registers), registers);
}

function differs<T extends object>(wanted: Partial<T>, present: T): boolean {
  for (const name in wanted) {
    const held: unknown = present[name];
    if (wanted[name] === held) continue;
    // Lists and records of plain values are equal if their texts are.
    if (typeof held !== 'object' || JSON.stringify(wanted[name]) !== JSON.stringify(held))
      return true;
  }
  return false;
}
