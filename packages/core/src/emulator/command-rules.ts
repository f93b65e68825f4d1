import type { Finding } from '../common/finding.js';
import { overlapsAhead } from '../gddram/draw.js';
import type { Gddram } from '../gddram/gddram.js';
import type { Chip } from '../profile/chip.js';
import type { Command, CommandEntry } from '../profile/command.js';
import { pixelsDrawn, SAFE_DRAWING_NS_PER_PIXEL, type Drawing } from '../profile/drawing.js';
import type { Registers } from '../profile/registers.js';
import type { ChipState } from '../profile/state.js';
import { formatDuration, hex } from '../common/format.js';
import { about } from './decode.js';
import { commandLabel, counted } from '../diagnostics/phrases.js';
import type { Timeline } from './timeline.js';

/** The shortest drawing time that any public driver allows. */
const SHORTEST_DRAWING_NS_PER_PIXEL = 62.5;

/** The rules about when a command, or a RAM access, may come. */
export class CommandRules {
  private previous: CommandEntry | undefined;
  private drawing: { entry: CommandEntry; pixels: number; sinceNs: number } | undefined;
  private resetAtNs: number | undefined;
  private hasUsedRam = false;
  /** For each command that must follow another, that other. */
  private readonly leaders = new Map<string | undefined, CommandEntry>();

  constructor(
    private readonly chip: Chip,
    private readonly state: ChipState,
    private readonly ram: Gddram,
    private readonly timeline: Timeline,
    private readonly report: (finding: Finding) => void,
  ) {
    for (const { entry } of Object.values(chip.commands)) this.leaders.set(entry.followedBy, entry);
  }

  reset(): void {
    this.previous = this.drawing = undefined;
    this.resetAtNs = this.timeline.nowNs;
    this.hasUsedRam = false;
  }

  /** Checks that the chip is ready for a word that starts now and takes `wordNs`. */
  beforeWord(wordNs: number): void {
    if (this.drawing) this.checkBusy(this.drawing, wordNs);
    if (
      this.resetAtNs !== undefined &&
      this.timeline.nowNs - this.resetAtNs < this.chip.power.resetRecovery
    ) {
      const message = `Traffic follows the reset pulse at once. Wait ${formatDuration(this.chip.power.resetRecovery)} for the reset to complete.`;
      this.report({ code: 'bus-timing', severity: 'note', subject: 'reset', message });
    }
    this.drawing = this.resetAtNs = undefined;
  }

  /** Checks a command that the chip has heard and is about to carry out. */
  beforeCommand(
    { entry, values, bytes }: Command,
    effect: Partial<Registers>,
    drawing: Drawing | undefined,
  ): void {
    this.checkOrder(entry);
    const findings = [
      entry.checkState?.(this.state, values),
      this.checkScrolling(effect),
      this.checkRemap(effect),
    ];
    if (drawing) {
      this.drawing = { entry, pixels: pixelsDrawn(drawing), sinceNs: this.timeline.nowNs };
      if (overlapsAhead(drawing)) {
        const message =
          'it overlaps its source to the right or downward, which no source shows to work. Redraw those pixels, or copy in strips that do not overlap.';
        findings.push({ code: 'unproven-behaviour', severity: 'note', message });
      }
    }
    for (const finding of findings) if (finding) this.report(about(entry, finding, bytes[0]));
  }

  /** Checks a write to RAM or a read of it. */
  beforeRamAccess(): void {
    this.hasUsedRam = true;
    const { scrolling } = this.state.registers;
    if (!scrolling) return;
    const message = `RAM is used while the chip scrolls, which can corrupt it. ${this.stopFirst()}, then redraw what has moved.`;
    this.report({ code: 'scroll-conflict', severity: 'warning', subject: 'ram', message });
  }

  /** What is wrong if the traffic ends here, or goes on with another command than is due. */
  unfinished(next?: CommandEntry): Finding | undefined {
    const { previous } = this;
    if (!previous?.followedBy || previous.followedBy === next?.name) return undefined;
    const due = commandLabel(this.chip.commands[previous.followedBy].entry);
    return about(previous, {
      code: 'incomplete-sequence',
      severity: 'warning',
      message: `${due} must follow at once. Send the whole group together.`,
    });
  }

  private checkOrder(entry: CommandEntry): void {
    const leader = this.leaders.get(entry.name);
    const broken = this.unfinished(entry);
    if (broken) {
      this.report(broken);
    } else if (leader && leader !== this.previous) {
      const message = `it must come directly after ${commandLabel(leader)}. Send the whole group together.`;
      this.report(
        about(entry, {
          code: 'incomplete-sequence',
          severity: 'warning',
          subject: 'alone',
          message,
        }),
      );
    }
    this.previous = entry;
  }

  private checkBusy(
    { entry, pixels, sinceNs }: NonNullable<CommandRules['drawing']>,
    wordNs: number,
  ): void {
    const elapsedNs = this.timeline.nowNs + wordNs - sinceNs;
    const safeNs = pixels * SAFE_DRAWING_NS_PER_PIXEL;
    if (elapsedNs >= safeNs) return;
    const { isTimed } = this.timeline;
    const isShort = isTimed && elapsedNs < pixels * SHORTEST_DRAWING_NS_PER_PIXEL;
    const risk = isShort
      ? 'that is less than any public driver allows, so a real chip would probably cut the drawing short'
      : 'some drivers get by with that, but nobody has measured the chip';
    const seen = isTimed
      ? `the next word came ${formatDuration(elapsedNs)} later: ${risk}`
      : 'the traffic does not say how long it waited';
    const message = `it draws ${counted(pixels, 'pixel')}, and ${seen}. Wait ${formatDuration(safeNs)} (0.25 µs a pixel).`;
    this.report(about(entry, { code: 'busy', severity: isShort ? 'warning' : 'note', message }));
  }

  private checkScrolling(effect: Partial<Registers>): Finding | undefined {
    const { scroll, scrolling, multiplex } = this.state.registers;
    const conflict = (message: string): Finding => ({
      code: 'scroll-conflict',
      severity: 'warning',
      message,
    });
    if (effect.scroll && scrolling)
      return conflict(`the chip is scrolling already. ${this.stopFirst()}.`);
    if (!effect.scrolling) return undefined;
    if (!scroll) {
      const message = `no scroll was set up. Send ${this.scrollSetupLabel()} first.`;
      return { code: 'incomplete-sequence', severity: 'warning', message };
    }
    const { rows } = this.chip.ram;
    return scroll.rows !== 0 && multiplex !== rows
      ? conflict(
          `vertical scrolling needs all ${rows} rows, not ${multiplex}. Raise the multiplex ratio.`,
        )
      : undefined;
  }

  private checkRemap(effect: Partial<Registers>): Finding | undefined {
    const { mirrorColumns, swapColors } = this.state.registers;
    const changes = effect.mirrorColumns === !mirrorColumns || effect.swapColors === !swapColors;
    // What RAM held before a reset is nobody's picture.
    if (!changes || !this.hasUsedRam || !this.ram.words.some((word) => word !== 0))
      return undefined;
    const message =
      'the column or colour order changes over a drawn picture, and it is unproven whether the old pixels move. Set it before drawing, or clear RAM first.';
    return { code: 'unproven-behaviour', severity: 'warning', message };
  }

  private scrollSetupLabel(): string {
    const entry = this.chip.commands.scrollSetup?.entry;
    return entry ? commandLabel(entry) : 'the set-up command';
  }

  private stopFirst(): string {
    const stop = this.chip.driver.scroll?.stop;
    return stop ? `Stop it first with ${hex(stop.bytes[0])}` : 'Stop it first';
  }
}
