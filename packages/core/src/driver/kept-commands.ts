import type { Command, CommandEntry } from '../profile/command.js';
import type { Registers } from '../profile/registers.js';

/** The commands that set a chip up as it should be now: its panel's set-up, then the user's. */
export class KeptCommands {
  /** The latest command of each kind, oldest first, with the registers that it sets. */
  private readonly kept = new Map<CommandEntry, { command: Command; sets: string[] }>();

  /**
   * Keeps a command, and drops those that it wholly undoes, as a grey table undoes the linear one.
   * Sent again to a lit panel, they would show for a moment.
   */
  add(command: Command, registers: Readonly<Registers>): void {
    const reads = new Set<PropertyKey>();
    const watched = new Proxy(registers, {
      get: (_, name: keyof Registers) => (reads.add(name), registers[name]),
    });
    const sets = Object.keys(command.entry.effect?.(command.values, watched) ?? {});
    const overwrites = (name: string): boolean => sets.includes(name) && !reads.has(name);
    for (const [entry, older] of this.kept) {
      const isUndone = older.sets.length > 0 && older.sets.every(overwrites);
      if (isUndone || entry === command.entry) this.kept.delete(entry);
    }
    this.kept.set(command.entry, { command, sets });
  }

  get(entry: CommandEntry): Command | undefined {
    return this.kept.get(entry)?.command;
  }

  /** All of them in order, or all but those that set one register. */
  list(except?: keyof Registers): Command[] {
    return [...this.kept.values()]
      .filter(({ sets }) => !except || !sets.includes(except))
      .map(({ command }) => command);
  }
}
