// Compares registers with those that a panel recommends, and finds the least change that suits it.
import { rowsPerAddress, type Chip } from '../profile/chip.js';
import { setupFor, type Panel } from '../profile/panel.js';
import type { Registers } from '../profile/registers.js';
import { RegisterFile } from '../profile/state.js';
import { DARK, scanRowsOnGlass } from '../scan/rows.js';

/** The registers under a panel's recommended set-up, which shows a picture upright. */
export function uprightRegisters(chip: Chip, panel: Panel): Readonly<Registers> {
  return new RegisterFile(chip, setupFor(chip, panel)).registers;
}

/** How a panel shows RAM under some registers. */
export class PanelFit {
  readonly upright: Readonly<Registers>;

  constructor(
    private readonly chip: Chip,
    private readonly panel: Panel,
  ) {
    this.upright = uprightRegisters(chip, panel);
  }

  /** For each row of the glass from the top, its row of RAM or `DARK`. */
  rows(registers: Readonly<Registers>): number[] {
    return scanRowsOnGlass(this.chip, this.panel, registers).map((row) =>
      row === DARK ? DARK : (row + registers.startLine) % this.chip.ram.rows,
    );
  }

  /** The panel's usual rows of RAM, in the order that a scan direction gives them. */
  usualRows({ reverseScan }: Readonly<Registers>): number[] {
    const rows = this.rows(this.upright);
    return reverseScan === this.upright.reverseScan ? rows : rows.reverse();
  }

  /** Whether the glass shows its usual rows, upright or turned. */
  showsUsualRows(registers: Readonly<Registers>): boolean {
    const usual = this.usualRows(registers);
    return this.rows(registers).every((row, y) => row === usual[y]);
  }

  /** The registers with the COM pins set as the glass is wired. */
  withComPins(registers: Readonly<Registers>): Registers {
    const { splitCom, swapComHalves } = this.upright;
    return { ...registers, splitCom, swapComHalves };
  }

  /** The fewest changes that put the usual rows on the glass and keep the scan direction. */
  rowFix(registers: Readonly<Registers>): Partial<Registers> {
    const { startLine, offset, multiplex } = this.upright;
    const fixes: Partial<Registers>[] = [
      {},
      { startLine },
      { offset },
      { multiplex },
      { offset, startLine },
      { multiplex, offset },
      { multiplex, startLine },
      { multiplex, offset, startLine },
      // A start line that centres the picture for one scan direction is 0 for the other.
      { startLine: 0 },
    ];
    for (let other = 0; other < this.chip.ram.rows; other++)
      fixes.push({ multiplex, offset: other, startLine });
    const wired = this.withComPins(registers);
    return fixes.find((fix) => this.showsUsualRows({ ...wired, ...fix })) ?? {};
  }

  /** Which of the three switches that turn or mirror a picture differ from the panel's. */
  flips(registers: Readonly<Registers>): Flip[] {
    // The bytes of a page stay upright whichever way the pointer runs.
    const flips = rowsPerAddress(this.chip.ram) > 1 ? FLIPS.slice(1) : FLIPS;
    return flips.filter((flip) => registers[flip] !== this.upright[flip]);
  }
}

const FLIPS = ['verticalIncrement', 'mirrorColumns', 'reverseScan'] as const;

/** A register that mirrors the picture. Two together turn it. */
export type Flip = (typeof FLIPS)[number];
