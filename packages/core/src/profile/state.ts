import type { Chip } from './chip.js';
import type { Command, CommandBuilder, CommandEntry } from './command.js';
import type { FieldValues } from './fields.js';
import { neutralRegisters, type Registers } from './registers.js';

/** What a chip's commands have set so far. */
export interface ChipState {
  readonly registers: Readonly<Registers>;
  /** The values in force for each command that was sent or has reset values, by its name. */
  readonly settings: ReadonlyMap<string, FieldValues>;
  /** The names of the commands sent since the last reset. */
  readonly sent: ReadonlySet<string>;
}

/** The values in force for a command that has reset values. */
export function settingOf<V>(
  state: ChipState,
  command: Pick<CommandBuilder<V>, 'entry' | 'valueType'>,
): V {
  return state.settings.get(command.entry.name) as V;
}

/** A chip's state from reset on. The driver and the emulator each follow the chip with one. */
export class RegisterFile implements ChipState {
  readonly registers: Registers;
  readonly settings = new Map<string, FieldValues>();
  readonly sent = new Set<string>();
  /** Kept, as a clock wired to RES# resets the chip with every bit. */
  private afterReset: Omit<ChipState, 'sent'> | undefined;

  /** `commands` are taken as heard, whatever is locked or guarded. */
  constructor(
    private readonly chip: Chip,
    commands: readonly Command[] = [],
  ) {
    this.registers = neutralRegisters(chip.ram);
    this.reset();
    for (const { entry, values } of commands) this.take(entry, values);
  }

  reset(): void {
    this.afterReset ??= this.applyResetValues();
    Object.assign(this.registers, this.afterReset.registers);
    if (this.sent.size === 0) return;
    this.settings.clear();
    for (const [name, values] of this.afterReset.settings) this.settings.set(name, values);
    this.sent.clear();
  }

  /** The registers that a command would set. */
  effectOf(entry: CommandEntry, values: FieldValues): Partial<Registers> {
    return entry.effect?.(values, this.registers) ?? {};
  }

  /** Whether a command with this effect acts. A locked chip accepts only its lock command. */
  hears(entry: CommandEntry, values: FieldValues, effect: Partial<Registers>): boolean {
    if (this.registers.locked && effect.locked === undefined) return false;
    return entry.ignoredBecause?.(this, values) === undefined;
  }

  apply(entry: CommandEntry, values: FieldValues, effect = this.effectOf(entry, values)): void {
    if (this.hears(entry, values, effect)) this.take(entry, values, effect);
  }

  private take(
    entry: CommandEntry,
    values: FieldValues,
    effect = this.effectOf(entry, values),
  ): void {
    this.registers.access = 'closed';
    Object.assign(this.registers, effect);
    this.settings.set(entry.name, values);
    this.sent.add(entry.name);
  }

  private applyResetValues(): Omit<ChipState, 'sent'> {
    for (const { entry } of Object.values(this.chip.commands)) {
      if (entry.reset) this.take(entry, entry.reset);
    }
    return { registers: { ...this.registers }, settings: new Map(this.settings) };
  }
}
