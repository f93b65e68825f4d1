import type { ChipObserver, CommandBytes } from '../emulator/observer.js';
import { opcodeTable, type Chip } from '../profile/chip.js';
import type { CommandEntry } from '../profile/command.js';

/** An opcode with its parameters, and the unknown opcode directly before it if there was one. */
export interface PreviousCommand extends CommandBytes {
  readonly unknownBefore: number | undefined;
}

/** Remembers what came just before, so that the bytes left over from one slip are one finding. */
export class CommandHistory implements Partial<ChipObserver> {
  /** Absent once data or a reset has followed it. */
  previous: PreviousCommand | undefined;
  /** Whether the present run of data is probably parameters at the wrong D/C# level. */
  isRunOfParameters = false;
  /** How many of the next opcodes may be parameters of a command that was misread. */
  private leftoverCount = 0;
  private wasInterrupted = false;
  private isInterrupting = false;
  private readonly table: (CommandEntry | undefined)[];

  constructor(private readonly chip: Chip) {
    this.table = opcodeTable(chip);
  }

  /** Whether the next bytes are probably left over from a mistake that is already reported. */
  get expectsLeftovers(): boolean {
    return this.leftoverCount > 0;
  }

  /** The command whose opcode equals a command's last parameter, where the two can be confused. */
  opcodeInLastParameter(bytes: Uint8Array): CommandEntry | undefined {
    const isPossible = this.chip.parameters === 'command' && bytes.length > 1;
    return isPossible ? this.table[bytes[bytes.length - 1]] : undefined;
  }

  commandEnded({ entry, bytes, isComplete }: CommandBytes): void {
    const unknownBefore = this.previous?.entry ? undefined : this.previous?.bytes[0];
    this.previous = { entry, bytes, isComplete, unknownBefore };
    if (entry && !isComplete) this.leftoverCount = entry.parameterCount + 1 - bytes.length;
    else if (this.wasInterrupted)
      this.leftoverCount = this.opcodeInLastParameter(bytes)?.parameterCount ?? 0;
    else this.leftoverCount = bytes.length > 1 ? 0 : Math.max(0, this.leftoverCount - 1);
    this.wasInterrupted = false;
  }

  commandInterrupted(): void {
    this.isInterrupting = true;
  }

  runStarted(): void {
    const { isInterrupting } = this;
    this.isRunOfParameters = isInterrupting || this.expectsLeftovers;
    this.reset();
    this.wasInterrupted = isInterrupting;
  }

  reset(): void {
    this.previous = undefined;
    this.leftoverCount = 0;
    this.wasInterrupted = this.isInterrupting = false;
  }
}
