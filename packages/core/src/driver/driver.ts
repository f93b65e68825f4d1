import type { ReadEvent, Words } from '../bus/events.js';
import { OledError } from '../common/errors.js';
import { buildCommand, type Command } from '../profile/command.js';
import { ROW_MAPPING, type Registers } from '../profile/registers.js';
import { KeptCommands } from './kept-commands.js';
import type { Layout } from './layout.js';
import type { Link } from './link.js';
import type { Painter, Painting } from './painter.js';
import { createPlane, type Plane } from './planner/plane.js';
import { readGlass } from './read-back.js';
import { regainAttention, resetChip, setupOver } from './start-up.js';
import { loadOf, type Load } from './traffic.js';

/** No datasheet says how long VCC takes to settle, as that depends on the board's converter. */
const VCC_SETTLE_NS = 25e6;

type Reader = (source: ReadEvent['source'], count: number) => Promise<Words>;
type RegisterNames = readonly (keyof Registers)[];

/** Users expect a change of these to act from their own start line, not from the planner's. */
const NEEDS_USER_START_LINE: RegisterNames = [...ROW_MAPPING, 'scrolling'];
/** After a change of these, the driver no longer knows what RAM holds. */
const INVALIDATES_RAM: RegisterNames = ['mirrorColumns', 'swapColors', 'scrolling'];
const POINTER: RegisterNames = ['column', 'row', 'access'];
/** A user's commands that set these are not kept as part of the set-up. */
const NOT_SETTINGS: RegisterNames = [...POINTER, 'locked', 'scrolling'];

/** What must be sent before the chip's state is known: see `Driver.recover`. */
type Recovery = 'none' | 'power-on' | 'reset' | 'refresh';

/** What showing a picture took. Nothing is painted while the display is off. */
export interface Shown {
  readonly painting?: Painting;
  readonly load: Load;
}

/** Keeps a chip showing what its user asked for, through sleep and failures. One call at a time. */
export class Driver {
  private readonly setup = new KeptCommands();
  /** The latest command to switch the display on or off, and whether it is one for on. */
  private powerCommand: Command;
  private isOn = true;
  /** The command that started the scrolling, for as long as that should go on. */
  private scrollCommand: Command | undefined;
  private readonly picture: Plane;
  /** Whether `picture` has yet to reach RAM. */
  private isPictureDue = true;
  /** The start line that the panel or the user set. The planner moves the real one as it likes. */
  private userStartLine = 0;
  private recovery: Recovery = 'power-on';
  private isAbandoned = false;

  constructor(
    private readonly link: Link,
    private readonly layout: Layout,
    private readonly painter: Painter,
  ) {
    this.picture = createPlane(layout.columns, layout.rows, layout.isDeep);
    this.powerCommand = link.chip.driver.on;
    for (const command of setupOver(link.chip, layout.panel, link.transport.bus))
      this.keep(command);
  }

  /** Adds a command to those that are sent whenever the chip is set up. */
  keep(command: Command): void {
    const { state } = this.link;
    this.setup.add(command, state.registers);
    const { startLine } = state.effectOf(command.entry, command.values);
    this.userStartLine = startLine ?? this.userStartLine;
  }

  /** Sends the set-up and the whole picture. */
  async refresh(): Promise<void> {
    this.distrustChip();
    this.recover();
    await this.flush();
  }

  /** While the display is off, the picture is only kept. */
  show(picture: Plane, sync: boolean): Promise<Shown> {
    this.picture.words.set(picture.words);
    this.isPictureDue = true;
    this.scrollCommand = undefined;
    const isInStep = sync && this.recovery === 'none' && this.isOn;
    return isInStep ? this.showInStep() : this.showAtOnce();
  }

  /** Sends each group of settings that would change something. */
  async set(groupsOf: () => readonly Command[][]): Promise<void> {
    const { link } = this;
    this.recover();
    for (const group of groupsOf()) {
      link.unlock();
      link.ensureGroup(group);
      for (const command of group) this.keep(command);
    }
    await this.flush();
  }

  /** Sends a user's commands as they are. */
  async send(commands: readonly Command[]): Promise<void> {
    this.recover();
    for (const command of commands) this.sendUserCommand(command);
    await this.flush();
  }

  async switchPower(command: Command, waitAfterNs = 0): Promise<void> {
    const { link } = this;
    const power = this.choosePower(command);
    this.recover();
    if (power !== link.registers.power) {
      link.unlock();
      this.applyPower();
    }
    link.wait(waitAfterNs);
    await this.flush();
  }

  /** Stops any scrolling and puts the picture back, then sends the commands that start another. */
  async scroll(commandsOf: () => readonly Command[]): Promise<void> {
    const commands = commandsOf();
    this.showStill();
    if (commands.length > 0) this.link.unlock();
    await this.send(commands);
  }

  async readGlass(reader: Reader): Promise<Plane> {
    this.showStill();
    this.link.unlock();
    return readGlass(this.link, this.layout, (count) => this.read(reader, 'ram', count));
  }

  async read(reader: Reader, source: ReadEvent['source'], count: number): Promise<Words> {
    this.recover();
    await this.flush();
    this.checkNotAbandoned();
    try {
      return await reader(source, count);
    } catch (error) {
      // A read cannot leave half a command in the chip, so it needs no reset.
      this.distrustChip();
      throw error;
    }
  }

  /** Stops the call that is under way from using the transport again. */
  abandon(): void {
    this.isAbandoned = true;
  }

  private async showAtOnce(): Promise<Shown> {
    const painting = this.recover() ?? (this.isOn ? this.paint() : undefined);
    return { painting, load: await this.flush() };
  }

  /** Plans the frame first, so that nothing but the write lies between FR and the bus. */
  private async showInStep(): Promise<Shown> {
    const { link, painter } = this;
    const before = { ...link.registers };
    const painting = painter.paintInStep(this.picture);
    try {
      await link.transport.waitForFrame?.();
    } catch (error) {
      link.discard(before);
      painter.forgetRam();
      throw error;
    }
    this.isPictureDue = false;
    return { painting, load: await this.flush() };
  }

  private distrustChip(): void {
    if (this.recovery === 'none') this.recovery = 'refresh';
  }

  /** Sends the whole set-up and the picture, if the chip's state is not known. */
  private recover(): Painting | undefined {
    const { link, recovery } = this;
    if (recovery === 'none') return undefined;
    this.recovery = 'none';
    this.painter.forgetRam();
    this.isPictureDue = true;
    if (recovery === 'refresh') return this.resendAll();
    resetChip(link, recovery === 'power-on');
    for (const command of this.setup.list()) link.send(command);
    return this.applyPower();
  }

  /** Repeats every register and pixel as it should be already, so a healthy panel shows nothing. */
  private resendAll(): Painting | undefined {
    const { link, isOn } = this;
    const { startLine } = link.registers;
    if (isOn) link.switchVcc(true);
    regainAttention(link);
    if (!isOn) this.applyPower();
    link.resetModes();
    for (const command of this.setup.list('startLine')) link.send(command);
    link.send(link.chip.driver.startLine(startLine));
    if (!isOn) return void this.finishPowerOff();
    const painting = this.repaint();
    link.send(this.powerCommand);
    return painting;
  }

  /** Notes which power state is wanted, and returns it. */
  private choosePower(command: Command): Registers['power'] | undefined {
    const { power } = this.link.state.effectOf(command.entry, command.values);
    this.powerCommand = command;
    this.isOn = power !== 'off';
    return power;
  }

  /** The power sequences: RAM is right and VCC is up before the display goes on, and the reverse. */
  private applyPower(): Painting | undefined {
    const { link } = this;
    const isWaking = this.isOn && link.registers.power === 'off';
    const painting = isWaking && this.isPictureDue ? this.repaint() : undefined;
    if (isWaking) link.switchVcc(true, VCC_SETTLE_NS);
    if (isWaking) {
      for (const command of link.chip.driver.beforeOn ?? [])
        link.ensure(this.setup.get(command.entry) ?? command);
    }
    link.send(this.powerCommand);
    if (isWaking) link.wait(link.chip.power.outputsOn);
    if (!this.isOn) {
      this.finishPowerOff();
      link.switchVcc(false);
    }
    return painting;
  }

  private finishPowerOff(): void {
    for (const command of this.link.chip.driver.afterOff ?? []) this.link.ensure(command);
  }

  /** Paints the picture, which stops any scrolling. */
  private paint(startLine?: number): Painting {
    this.isPictureDue = false;
    this.scrollCommand = undefined;
    return this.painter.paint(this.picture, startLine);
  }

  /** Paints the picture at the present start line, and starts again any scrolling that was wanted. */
  private repaint(): Painting {
    const { scrollCommand } = this;
    const painting = this.paint(this.link.registers.startLine);
    if (scrollCommand) this.startScrolling(scrollCommand);
    return painting;
  }

  /** Ends any scrolling, with the latest picture in RAM. */
  private showStill(): void {
    this.scrollCommand = undefined;
    this.recover();
    const { scrolling, startLine } = this.link.registers;
    if (scrolling || this.isPictureDue) this.paint(startLine);
  }

  private startScrolling(command: Command): void {
    if (!this.link.registers.scrolling) this.painter.closeScrollGap();
    this.painter.forgetRam();
    this.link.send(command);
    this.scrollCommand = command;
  }

  private sendUserCommand(command: Command): void {
    const { link } = this;
    const { entry, values } = command;
    const effect = link.state.effectOf(entry, values);
    if (!link.state.hears(entry, values, effect)) return link.send(command);
    if (effect.power) {
      this.choosePower(command);
      return void this.applyPower();
    }
    const sets = (names: RegisterNames): boolean => names.some((name) => name in effect);
    const changes = (names: RegisterNames): boolean =>
      names.some((name) => name in effect && effect[name] !== link.registers[name]);
    const changesRam = entry.draw !== undefined || entry.scrollOnce !== undefined;
    const needsUserStartLine = changesRam || sets(['startLine']) || changes(NEEDS_USER_START_LINE);
    if (needsUserStartLine && link.registers.startLine !== this.userStartLine) {
      this.paint(this.userStartLine);
    }
    if (effect.scrolling) return this.startScrolling(command);
    if (sets(['scrolling'])) this.scrollCommand = undefined;
    if (entry.draw) this.restoreDrawingOptions();
    if (changesRam || changes(INVALIDATES_RAM)) this.painter.forgetRam();
    if (!changesRam && !sets(NOT_SETTINGS)) this.keep(command);
    link.send(command);
    if (sets(POINTER)) link.forgetPointer();
  }

  /** The planner fills its rectangles. A user's are as that user last chose, or as after a reset. */
  private restoreDrawingOptions(): void {
    const entry = this.link.chip.driver.drawing?.prepare.entry;
    if (entry) this.link.ensure(this.setup.get(entry) ?? buildCommand(entry));
  }

  private async flush(): Promise<Load> {
    const steps = this.link.take();
    const load = loadOf(steps, this.link.times);
    if (steps.length === 0) return load;
    this.checkNotAbandoned();
    try {
      await this.link.transport.write(steps);
    } catch (error) {
      // Any first part of the traffic may have arrived.
      this.recovery = 'reset';
      throw error;
    }
    return load;
  }

  private checkNotAbandoned(): void {
    if (this.isAbandoned) throw new OledError('closed', 'the display is closed');
  }
}
