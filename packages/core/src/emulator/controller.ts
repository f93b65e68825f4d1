import type { WordWidth } from '../bus/buses.js';
import type { ReadEvent, Words } from '../bus/events.js';
import type { Finding } from '../common/finding.js';
import { draw } from '../gddram/draw.js';
import { Gddram } from '../gddram/gddram.js';
import { chipLabel, type Chip } from '../profile/chip.js';
import type { Command, CommandEntry } from '../profile/command.js';
import type { Panel } from '../profile/panel.js';
import { RegisterFile } from '../profile/state.js';
import { ScanEngine } from '../scan/scan-engine.js';
import { hex } from '../common/format.js';
import { CommandRules } from './command-rules.js';
import { decodeCommand } from './decode.js';
import { DiagnosticLog, type Position, type Tally } from '../diagnostics/log.js';
import { GlassWatch } from './glass-watch.js';
import { CommandParser, type ParserSink } from './parser.js';
import { commandLabel, hexList } from '../diagnostics/phrases.js';
import { RamAccess } from './ram-access.js';
import { addressingOf, StrayBytes } from './stray-bytes.js';
import { Timeline } from './timeline.js';
import { Tracer, type TraceEntry } from './trace.js';

/** The chip behind its bus interface: it takes words, and carries out what they mean. */
export class Controller implements ParserSink {
  readonly log = new DiagnosticLog();
  readonly timeline = new Timeline((timeNs) => this.scan.scrollTo(timeNs));
  readonly state: RegisterFile;
  readonly ram: Gddram;
  readonly scan: ScanEngine;
  readonly parser: CommandParser;
  readonly tracer: Tracer | undefined;
  private readonly access: RamAccess;
  private readonly strays: StrayBytes;
  private readonly rules: CommandRules;
  private readonly watch: GlassWatch;
  /** Where the word in hand began, and the command or run of pixels that it belongs to. */
  private wordAt = this.timeline.position;
  private commandAt = this.wordAt;
  private commandEndNs = 0;
  private decoded: { command: Command; ignored: boolean } | undefined;
  private run: 'pixels' | 'dropped' | undefined;
  /** Whether that run is probably parameters at the wrong level, which has been reported. */
  private isRunMisplaced = false;

  constructor(
    private readonly chip: Chip,
    panel: Panel,
    width: WordWidth,
    onTrace?: (entry: TraceEntry) => void,
  ) {
    this.state = new RegisterFile(chip);
    this.ram = new Gddram(chip.ram, this.state.registers);
    this.scan = new ScanEngine(chip, panel, this.state, this.ram);
    this.parser = new CommandParser(chip, this);
    this.tracer = onTrace && new Tracer(this.timeline, onTrace);
    const report = (finding: Finding): void => this.report(finding);
    this.access = new RamAccess(chip, this.ram, this.state.registers, width, report);
    this.strays = new StrayBytes(chip);
    this.rules = new CommandRules(chip, this.state, this.ram, this.timeline, report);
    this.watch = new GlassWatch(this.scan, this.timeline, this.log);
  }

  /** Whether the last word was a pixel. */
  get isAfterPixels(): boolean {
    return this.run === 'pixels';
  }

  writeCommands(words: Words, wordNs: number): void {
    for (const word of words) {
      this.clockIn(1, wordNs);
      this.parser.command(word & 0xff);
      this.commandEndNs = this.timeline.nowNs;
    }
  }

  writeData(words: Words, wordNs: number): void {
    const { timeline, parser, state } = this;
    for (let at = 0; at < words.length;) {
      if (parser.wantsData) {
        this.clockIn(1, wordNs);
        this.commandEndNs = timeline.nowNs;
        parser.parameter(words[at++] & 0xff);
        continue;
      }
      // Words go in bulk unless something else can happen between them.
      const undisturbed = state.registers.scrolling ? 1 : Math.floor(timeline.quietNs / wordNs);
      const count = Math.min(words.length - at, undisturbed >= 1 ? undisturbed : 1);
      this.clockIn(count, wordNs);
      this.takePixels(words, at, (at += count));
    }
  }

  readWord(source: ReadEvent['source'], wordNs: number): number {
    if (source === 'ram') this.rules.beforeWord(wordNs);
    this.commandAt = this.timeline.position;
    this.timeline.advance(wordNs);
    if (source === 'ram') return this.openRam('read') ? this.access.readWord() : 0;
    if (this.chip.status) return this.chip.status(this.state.registers);
    const message = `The status byte of the ${chipLabel(this.chip)} is not documented, and reads as 0 here. Do not rely on it.`;
    this.report({ code: 'unproven-behaviour', severity: 'note', subject: 'status', message });
    return 0;
  }

  reset(): void {
    this.parser.finish();
    this.access.close();
    this.access.addressed();
    this.run = undefined;
    this.state.reset();
    this.strays.reset();
    this.rules.reset();
    this.commandAt = this.timeline.position;
    this.watch.reset();
    this.takeInChange(this.timeline.position);
  }

  switchVcc(on: boolean): void {
    if (on !== this.scan.vcc && this.state.registers.power !== 'off') {
      const { on: displayOn, off: displayOff } = this.chip.driver;
      const advice = on
        ? `Switch it on before ${hex(displayOn.bytes[0])}`
        : `Send ${hex(displayOff.bytes[0])} first`;
      const message = `VCC was switched ${on ? 'on' : 'off'} with the display on, against the power sequence. ${advice}.`;
      this.log.add(
        { code: 'incomplete-sequence', severity: 'warning', subject: `vcc ${on}`, message },
        this.timeline.position,
      );
    }
    this.scan.vcc = on;
    this.takeInChange(this.timeline.position);
  }

  endTrace(): void {
    const unfinished = this.parser.unfinished();
    if (unfinished) this.report(unfinished);
    this.parser.finish();
    this.tracer?.flush();
  }

  /** What is wrong if the traffic ends here. */
  conclude(): Tally[] {
    const open = [this.parser.unfinished(), this.rules.unfinished(), this.runVerdict()];
    const tallies = open.flatMap((finding) =>
      finding ? [{ ...finding, count: 1, at: this.commandAt }] : [],
    );
    return [...tallies, ...this.watch.conclude()];
  }

  begin(): void {
    this.endRun();
    this.state.registers.access = 'closed';
    this.commandAt = this.wordAt;
    this.commandEndNs = this.timeline.nowNs;
  }

  unknown(opcode: number): void {
    const finding = this.strays.unknownOpcode(opcode);
    if (finding) this.report(finding);
  }

  act(entry: CommandEntry, bytes: Uint8Array): void {
    const { state } = this;
    this.endRun();
    const values = decodeCommand(entry, bytes, state.settings.get(entry.name), (finding, byte) =>
      this.report(byte === bytes.length - 1 ? this.strays.withSlip(finding, bytes) : finding),
    );
    const effect = state.effectOf(entry, values);
    const command = { entry, values, bytes };
    this.commandEndNs = this.timeline.nowNs;
    this.decoded = { command, ignored: !state.hears(effect) };
    if (this.decoded.ignored) return this.reportLocked(commandLabel(entry, bytes[0]));
    const drawing = entry.draw?.(values, state.registers);
    this.rules.beforeCommand(command, effect, drawing);
    this.watch.hear(command);
    if ('column' in effect) this.access.addressed();
    const onlyAddresses =
      drawing !== undefined || 'column' in effect || 'row' in effect || 'access' in effect;
    if (!onlyAddresses) this.watch.beforeChange(effect);
    state.apply(entry, values, effect);
    if (!onlyAddresses) this.takeInChange(this.commandAt);
    if (!drawing) return;
    this.rules.beforeRamAccess();
    draw(this.ram, drawing);
    this.watch.drawn(drawing.area.columnStart, drawing.area.rowStart, this.commandAt);
  }

  end(entry: CommandEntry | undefined, bytes: Uint8Array, acted: boolean): void {
    this.strays.end(entry, bytes, acted);
    if (!this.tracer) return;
    const meaning =
      acted && this.decoded
        ? ({ type: 'command', ...this.decoded } as const)
        : ({ type: entry ? 'incomplete' : 'unknown', bytes } as const);
    this.tracer.add(meaning, this.commandAt, bytes.length, this.commandEndNs);
  }

  report(finding: Finding): void {
    this.log.add(finding, this.commandAt);
  }

  private clockIn(count: number, wordNs: number): void {
    const { timeline } = this;
    this.wordAt = timeline.position;
    this.rules.beforeWord(wordNs);
    timeline.advance(count * wordNs);
    timeline.word += count;
  }

  private takePixels(words: Words, from: number, to: number): void {
    const { registers } = this.state;
    if (!this.run) {
      this.parser.pixels();
      const { isMidCommand } = this.parser;
      this.isRunMisplaced = isMidCommand || this.strays.expectsLeftovers;
      if (!isMidCommand) this.commandAt = this.wordAt;
      this.run = this.openRam('write') ? 'pixels' : 'dropped';
      this.strays.data(isMidCommand);
      if (this.run === 'pixels') this.watch.drawn(registers.column, registers.row, this.wordAt);
    }
    const { column, row } = registers;
    this.tracer?.addToRun(
      this.run === 'pixels' ? { type: 'pixels', column, row } : { type: 'dropped' },
      this.wordAt,
      to - from,
    );
    if (this.run === 'pixels') this.access.write(words, from, to);
  }

  private endRun(): void {
    const finding = this.runVerdict();
    if (finding) this.report(finding);
    this.access.close();
    this.run = undefined;
  }

  private runVerdict(): Finding | undefined {
    return this.run && !this.isRunMisplaced ? this.access.verdict() : undefined;
  }

  /** Readies RAM for a run of words, or reports why they will not reach it. */
  private openRam(direction: 'write' | 'read'): boolean {
    const { registers } = this.state;
    if (registers.locked) {
      this.reportLocked(direction === 'write' ? 'Pixel data' : 'A read of RAM');
      return false;
    }
    if (this.chip.ram.gated && registers.access !== direction) {
      this.report(direction === 'write' ? this.strays.lostData() : this.closedToReads());
      return false;
    }
    this.rules.beforeRamAccess();
    this.access.open(direction);
    return true;
  }

  private closedToReads(): Finding {
    const [{ entry }] = addressingOf(this.chip, 'read').slice(-1);
    const message = `RAM was read while it was closed to reads. Send ${commandLabel(entry)} directly before, and discard the first word that you read.`;
    return { code: 'incomplete-sequence', severity: 'error', subject: 'read', message };
  }

  private takeInChange(at: Position): void {
    this.scan.update(this.timeline.nowNs);
    this.watch.afterChange(at);
  }

  private reportLocked(what: string): void {
    const unlock = hexList(this.chip.driver.unlock?.bytes ?? []);
    const message = `${what} was ignored, as the chip is locked. Unlock it first with ${unlock}.`;
    this.report({ code: 'locked', severity: 'error', message });
  }
}
