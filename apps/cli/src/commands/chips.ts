import type { Chip } from '@oledkit/core';
import { ratedClock } from '@oledkit/core/bus';
import { formatFrequency, hex } from '@oledkit/core/text';
import type { ChipFlags } from '../chips/load.js';
import { ExitCode } from '../exit-code.js';
import { JsonObject } from '../report/json.js';
import type { Session } from '../session.js';
import { wrapped } from '../terminal/prose.js';
import type { Terminal } from '../terminal/terminal.js';

/** The flags of `chips`. */
export interface ChipsFlags extends ChipFlags {
  readonly json?: boolean;
}

/** A chip as `--json` prints it. */
interface ChipFacts {
  readonly name: string;
  readonly description: string;
  readonly buses: { name: string; ratedClock: number }[];
  readonly colorDepths: string[];
  readonly panels: {
    name: string;
    width: number;
    height: number;
    glass: string;
    description: string;
  }[];
  readonly commands?: { opcode: number; name: string; title: string; fields: string[] }[];
}

/** Lists every chip, or one with its commands. */
export function chips(flags: ChipsFlags, { terminal }: Session): ExitCode {
  const { catalog, chip: name, panel } = flags;
  const among = name === undefined ? catalog.chips : [catalog.findChip(name)];
  const fitting = among.filter((chip) => panel === undefined || catalog.panelNamed(chip, panel));
  if (panel !== undefined && fitting.length === 0) throw catalog.noSuchPanel(among[0], panel);
  const chosen = fitting.map(name === undefined ? factsOf : withCommands);
  if (flags.json) new JsonObject(terminal).end({ chips: chosen, diagnostics: [] });
  else chosen.forEach((chip, index) => printChip(chip, index === 0, terminal));
  return ExitCode.done;
}

function factsOf({ name, description, buses, pixelFormats, panels }: Chip): ChipFacts {
  return {
    name,
    description,
    buses: Object.entries(buses).map(([name, timing]) => ({
      name,
      ratedClock: ratedClock(timing),
    })),
    colorDepths: [
      ...new Set(pixelFormats.filter(({ assumed }) => !assumed).map(({ depth }) => depth)),
    ],
    panels: panels.map(({ name, width, height, glass, description }) => ({
      name,
      width,
      height,
      glass: glass.type,
      description,
    })),
  };
}

function withCommands(chip: Chip): ChipFacts {
  const commands = Object.values(chip.commands).map(
    ({ entry: { opcode, name, title, fields } }) => ({
      opcode,
      name,
      title,
      fields: Object.keys(fields),
    }),
  );
  return { ...factsOf(chip), commands: commands.sort((a, b) => a.opcode - b.opcode) };
}

function printChip(chip: ChipFacts, isFirst: boolean, terminal: Terminal): void {
  const printRows = (heading: string, rows: (readonly [term: string, text: string])[]): void => {
    const termWidth = Math.max(...rows.map(([term]) => term && term.length + 2).map(Number));
    rows.forEach(([term, text], index) => {
      const lead = `  ${(index === 0 ? heading : '').padEnd(10)}${term.padEnd(termWidth)}`;
      const lines = wrapped(text, Math.max(20, terminal.columns - lead.length));
      terminal.print(lead + lines.join(`\n${' '.repeat(lead.length)}`));
    });
  };
  if (!isFirst) terminal.print();
  terminal.print(`${terminal.styled('bold', chip.name)}  ${chip.description}`);
  const clocks = [...new Set(chip.buses.map((bus) => bus.ratedClock))];
  const buses = clocks.map((clock) => {
    const names = chip.buses.filter((bus) => bus.ratedClock === clock).map(({ name }) => name);
    return `${names.join(', ')} up to ${formatFrequency(clock)}`;
  });
  printRows('buses', [['', buses.join('; ')]]);
  printRows('depths', [['', chip.colorDepths.join(', ')]]);
  printRows(
    'panels',
    chip.panels.map(({ name, description }) => [name, description]),
  );
  printRows(
    'commands',
    (chip.commands ?? []).map(({ opcode, name, title, fields }) => [
      `${hex(opcode)} ${name}`,
      fields.length > 0 ? `${title}: ${fields.join(', ')}` : title,
    ]),
  );
}
