// Rules find a chip's commands by what they do, never by their names.
import { decodeCommand } from '../emulator/decode.js';
import type { Chip } from '../profile/chip.js';
import type { Command, CommandEntry } from '../profile/command.js';
import type { Registers } from '../profile/registers.js';
import { RegisterFile } from '../profile/state.js';

/** The first command of a chip's table that sets a register. */
export function commandThatSets(chip: Chip, register: keyof Registers): CommandEntry | undefined {
  const state = new RegisterFile(chip);
  return Object.values(chip.commands)
    .map(({ entry }) => entry)
    .find((entry) => {
      const anyValues = decodeCommand(entry, new Uint8Array(1 + entry.parameterCount));
      return register in state.effectOf(entry, anyValues);
    });
}

/** The commands that point RAM at an area, the last of which opens it. */
export function addressingOf(chip: Chip, direction: 'write' | 'read'): Command[] {
  return chip.driver.address({ columnStart: 0, rowStart: 0, columnEnd: 0, rowEnd: 0 }, direction);
}
