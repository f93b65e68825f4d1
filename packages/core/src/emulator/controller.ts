import type { WordWidth } from '../bus/buses.js';
import type { ReadEvent, Words } from '../bus/events.js';
import { draw } from '../gddram/draw.js';
import { Gddram } from '../gddram/gddram.js';
import type { Chip } from '../profile/chip.js';
import type { CommandEntry } from '../profile/command.js';
import type { Panel } from '../profile/panel.js';
import { RegisterFile } from '../profile/state.js';
import { ScanEngine } from '../scan/scan-engine.js';
import { decodeCommand } from './decode.js';
import { NO_OBSERVER, type ChipObserver, type CommandBytes, type CommandEnd } from './observer.js';
import { CommandParser, type ParserSink } from './parser.js';
import { RamAccess } from './ram-access.js';
import { Timeline, type Position } from './timeline.js';

/** The chip behind its bus interface: it takes words, and carries out what they mean. */
export class Controller implements ParserSink {
  /** Is told what happens. */
  observer: ChipObserver = NO_OBSERVER;
  readonly timeline = new Timeline((timeNs) => this.scan.scrollTo(timeNs));
  readonly state: RegisterFile;
  readonly ram: Gddram;
  readonly scan: ScanEngine;
  readonly parser: CommandParser;
  readonly ramAccess: RamAccess;

  constructor(
    readonly chip: Chip,
    panel: Panel,
    width: WordWidth,
  ) {
    this.state = new RegisterFile(chip);
    this.ram = new Gddram(chip.ram, this.state.registers, (first, count) =>
      this.observer.ramWritten(first, count),
    );
    this.scan = new ScanEngine(chip, panel, this.state, this.ram);
    this.parser = new CommandParser(chip, this);
    this.ramAccess = new RamAccess(this, width);
  }

  /** Takes words with D/C# low: opcodes, and on some chips their parameters. */
  writeCommands(words: Words, wordNs: number): void {
    for (const word of words) {
      this.clockIn(1, wordNs);
      this.parser.command(word & 0xff);
      this.timeline.commandEndNs = this.timeline.nowNs;
    }
  }

  /** Takes words with D/C# high: pixels, and on some chips parameters. */
  writeData(words: Words, wordNs: number): void {
    for (let at = 0; at < words.length;) {
      if (this.parser.wantsData) {
        this.clockIn(1, wordNs);
        this.timeline.commandEndNs = this.timeline.nowNs;
        this.parser.parameter(words[at++] & 0xff);
      } else {
        const count = Math.min(words.length - at, this.wordsAtOnce(wordNs));
        this.clockIn(count, wordNs);
        this.writePixels(words, at, (at += count));
      }
    }
  }

  /** Answers one read cycle. */
  readWord(source: ReadEvent['source'], wordNs: number): number {
    const { chip, timeline } = this;
    if (source === 'ram') this.observer.wordStarting(wordNs);
    timeline.commandStart = timeline.position;
    timeline.advance(wordNs);
    if (source === 'ram') return this.ramAccess.readWord();
    if (chip.status) return chip.status(this.state.registers);
    this.observer.readFailed(source, 'undocumented');
    return 0;
  }

  /** A pulse on RES#. RAM keeps its contents (the `reset-keeps-ram` assumption). */
  reset(): void {
    const { timeline } = this;
    this.parser.finish('reset');
    this.ramAccess.close('reset');
    this.state.reset();
    timeline.commandStart = timeline.position;
    this.observer.reset();
    this.updateScan(timeline.position);
  }

  switchVcc(on: boolean): void {
    this.observer.vccSwitching(on);
    this.scan.vcc = on;
    this.updateScan(this.timeline.position);
  }

  /** Any opcode, even an unknown one, ends a run of pixels and closes RAM. */
  beginCommand(opcode: number, entry: CommandEntry | undefined): void {
    this.ramAccess.close('command');
    this.state.registers.access = 'closed';
    this.timeline.commandStart = this.timeline.wordStart;
    this.timeline.commandEndNs = this.timeline.nowNs;
    if (!entry) this.observer.unknownOpcode(opcode);
  }

  execute(entry: CommandEntry, bytes: Uint8Array): void {
    const { state, observer } = this;
    // Pixels may have come between the opcode and its last parameter.
    this.ramAccess.close('command');
    this.timeline.commandEndNs = this.timeline.nowNs;
    const values = decodeCommand(entry, bytes, state.settings.get(entry.name));
    const command = { entry, values, bytes };
    observer.commandDecoded(command);

    const effect = state.effectOf(entry, values);
    if (!state.hears(entry, values, effect)) return observer.commandIgnored(command);
    const addressesRam = (effect.column ?? effect.row ?? effect.access) !== undefined;
    observer.commandActing(command, effect);
    if (!addressesRam && !entry.draw) observer.settingChanging(command, effect);
    const drawing = entry.draw?.(values, state.registers);
    state.apply(entry, values, effect);

    // The frequent commands, which draw or address RAM, leave the scan as it is.
    if (drawing) {
      observer.drawingStarting(drawing, command);
      draw(this.ram, drawing);
    } else if (entry.scrollOnce) {
      this.ram.rotate(entry.scrollOnce(values), 1);
    } else if (!addressesRam) {
      this.updateScan(this.timeline.commandStart);
    }
  }

  endCommand(command: CommandBytes, by?: CommandEnd): void {
    this.observer.commandEnded(command, by);
  }

  /** Pixel words are taken together, unless a scroll step or an alarm can fall between them. */
  private wordsAtOnce(wordNs: number): number {
    if (this.state.registers.scrolling) return 1;
    const beforeAlarm = Math.floor(this.timeline.untilAlarmNs / wordNs);
    return beforeAlarm >= 1 ? beforeAlarm : 1;
  }

  private clockIn(count: number, wordNs: number): void {
    const { timeline } = this;
    timeline.wordStart = timeline.position;
    this.observer.wordStarting(wordNs);
    timeline.advance(count * wordNs);
    timeline.word += count;
  }

  private writePixels(words: Words, from: number, to: number): void {
    if (!this.ramAccess.run) {
      const { pending } = this.parser;
      if (pending) this.observer.commandInterrupted(pending);
      else this.timeline.commandStart = this.timeline.wordStart;
    }
    this.ramAccess.write(words, from, to);
  }

  private updateScan(at: Position): void {
    this.scan.update(this.timeline.nowNs);
    this.observer.scanChanged(at);
  }
}
