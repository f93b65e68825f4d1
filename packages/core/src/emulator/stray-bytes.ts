import type { Finding } from '../common/finding.js';
import { chipLabel, opcodeTable, type Chip } from '../profile/chip.js';
import type { Command, CommandEntry } from '../profile/command.js';
import { hex } from '../common/format.js';
import { commandLabel, counted } from '../diagnostics/phrases.js';

/** An opcode, known or not, with the parameters that came. */
interface Heard {
  readonly entry: CommandEntry | undefined;
  readonly bytes: Uint8Array;
  /** The unknown opcode directly before it, if there was one. */
  readonly unknownBefore: number | undefined;
}

/** More different unknown opcodes than this are noise, not another chip's command set. */
const MOST_NAMED_OPCODES = 12;

/** Explains bytes that fit nowhere by what came before them, so that one slip is one finding. */
export class StrayBytes {
  private readonly table: (CommandEntry | undefined)[];
  /** The commands that pixels usually follow. */
  private readonly beforePixels: ReadonlySet<CommandEntry>;
  private readonly named = new Set<number>();
  private previous: Heard | undefined;
  /** How many of the next opcodes may be what a mistake that is already reported left behind. */
  private excused = 0;
  private wasInterrupted = false;

  constructor(private readonly chip: Chip) {
    this.table = opcodeTable(chip);
    const addressing = addressingOf(chip, 'write').slice(chip.ram.gated ? -1 : 0);
    this.beforePixels = new Set(addressing.map(({ entry }) => entry));
  }

  /** Whether the next bytes are probably the parameters of a command that was misread. */
  get expectsLeftovers(): boolean {
    return this.excused > 0;
  }

  /** Hears of each opcode once its parameters are over. */
  end(entry: CommandEntry | undefined, bytes: Uint8Array, acted: boolean): void {
    const unknownBefore = this.previous?.entry ? undefined : this.previous?.bytes[0];
    this.previous = { entry, bytes, unknownBefore };
    if (entry && !acted) this.excused = entry.parameterCount + 1 - bytes.length;
    else if (this.wasInterrupted) this.excused = this.swallowedBy(bytes)?.parameterCount ?? 0;
    else this.excused = bytes.length > 1 ? 0 : Math.max(0, this.excused - 1);
    this.wasInterrupted = false;
  }

  /** Hears of a run of words with D/C# high that are not parameters. */
  data(isMidCommand: boolean): void {
    this.previous = undefined;
    this.excused = 0;
    this.wasInterrupted = isMidCommand;
  }

  /** Hears of a reset, which nothing outlasts. */
  reset(): void {
    this.data(false);
  }

  /** Explains an opcode that the chip lacks: most are a slipped parameter or another chip's. */
  unknownOpcode(opcode: number): Finding | undefined {
    if (this.expectsLeftovers) return undefined;
    const name = chipLabel(this.chip);
    if (this.named.size < MOST_NAMED_OPCODES) this.named.add(opcode);
    if (!this.named.has(opcode)) {
      const message =
        `Many more bytes with D/C# low are not commands of the ${name}. If they are pixels, raise D/C# for them; ` +
        'if not, check the D/C# wire, the SPI mode (0 or 3) and the bit order (top bit first).';
      return { code: 'unknown-command', severity: 'error', subject: 'many', message };
    }
    const slip = this.explainSlip();
    const lookalike = this.chip.lookalikes?.find(({ opcodes }) => opcodes.includes(opcode));
    const explanation = lookalike
      ? `It belongs to the ${lookalike.name}, so the driver is probably for another chip. ${lookalike.advice}`
      : (slip ?? this.explainSurplus());
    return {
      code: 'unknown-command',
      severity: slip && !lookalike ? 'error' : 'warning',
      subject: hex(opcode),
      message: `${hex(opcode)} is not a command of the ${name}. ${explanation}`,
    };
  }

  /** Adds to a finding about a command's last byte that it may be the next opcode instead. */
  withSlip(finding: Finding, bytes: Uint8Array): Finding {
    const swallowed = this.swallowedBy(bytes);
    const opcode = bytes[bytes.length - 1];
    // Almost any byte is an opcode of a command that carries a number inside it.
    if (!swallowed || hasNumberInOpcode(swallowed)) return finding;
    const hint = `If that byte was meant as the next command, ${commandLabel(swallowed, opcode)}, a parameter is missing before it.`;
    return { ...finding, message: `${finding.message} ${hint}` };
  }

  /** Explains words with D/C# high that came while RAM was closed. */
  lostData(): Finding {
    const [opener] = this.beforePixels;
    const open = `${commandLabel(opener)} directly before them`;
    const { entry, bytes } = this.previous ?? {};
    const message =
      entry && bytes
        ? `Words with D/C# high were lost after ${commandLabel(entry, bytes[0])}, which takes ${counted(entry.parameterCount, 'parameter')} on this chip. If they are pixels, send ${open}.`
        : `Words with D/C# high were lost, as no command of this chip came before them. Opcodes need D/C# low, and pixels need ${open}.`;
    return { code: 'incomplete-sequence', severity: 'error', subject: 'write', message };
  }

  /** The command whose opcode a command took as its last parameter, if it could be one. */
  private swallowedBy(bytes: Uint8Array): CommandEntry | undefined {
    const isPossible = this.chip.parameters === 'command' && bytes.length > 1;
    return isPossible ? this.table[bytes[bytes.length - 1]] : undefined;
  }

  private explainSlip(): string | undefined {
    if (!this.previous?.entry) return undefined;
    const { entry, bytes, unknownBefore } = this.previous;
    const swallowed = this.swallowedBy(bytes);
    if (!swallowed?.parameterCount) return undefined;
    const label = commandLabel(entry, bytes[0]);
    const slip = `it took the next opcode, ${commandLabel(swallowed, bytes[bytes.length - 1])}, as its value, and left that command's parameter as an opcode.`;
    if (unknownBefore === undefined) {
      const lack = bytes.length > 2 ? 'a parameter too few' : 'no parameter';
      return `Probably ${label} was sent with ${lack}: ${slip} Send the missing parameter.`;
    }
    const stray = hex(unknownBefore);
    return `Probably ${label} was meant as a parameter of the unknown ${stray}: ${slip} Leave out ${stray} and its parameter.`;
  }

  private explainSurplus(): string {
    const { entry, bytes } = this.previous ?? {};
    if (entry && this.beforePixels.has(entry)) {
      return `It follows ${commandLabel(entry, bytes?.[0])}: if it is a pixel, raise D/C# for it; if not, leave it out.`;
    }
    const advice = 'Leave it out, or check that the driver is for this chip.';
    return entry && this.chip.parameters === 'command'
      ? `${advice} If it was meant for ${commandLabel(entry, bytes?.[0])}, that takes ${counted(entry.parameterCount, 'parameter')} here.`
      : advice;
  }
}

function hasNumberInOpcode({ fields }: CommandEntry): boolean {
  return Object.values(fields).some(({ kind, byte }) => kind === 'number' && byte === 0);
}

/** The commands that point RAM at an area, the last of which opens it. */
export function addressingOf(chip: Chip, direction: 'write' | 'read'): Command[] {
  return chip.driver.address({ columnStart: 0, rowStart: 0, columnEnd: 0, rowEnd: 0 }, direction);
}
