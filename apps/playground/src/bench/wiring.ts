import { CHIPS } from '@oledkit/chips';
import { parsePanelFile, type Bus, type Chip, type Panel } from '@oledkit/core';
import { isParallel, ratedClock } from '@oledkit/core/bus';

export { CHIPS };

/** A panel file that the user has opened. */
export interface OwnPanel {
  readonly name: string;
  readonly json: string;
}

/** What is on the bench, by name, so that it can be stored and sent to a worker. */
export interface Wiring {
  readonly chip: string;
  readonly panel: string | OwnPanel;
  readonly bus: Bus;
  /** In Hz. Undefined for the chip's fastest. */
  readonly clock: number | undefined;
}

const I2C_CLOCKS = [100e3, 400e3, 1e6];
const SPI_CLOCKS = [500e3, 1e6, 2e6, 4e6, 8e6, 16e6];
const PARALLEL_CLOCKS = [500e3, 1e6, 2e6, 4e6];

/** The chip of that name, or the default. */
export function chipOf({ chip }: Partial<Wiring>): Chip {
  return CHIPS.find(({ name }) => name === chip) ?? CHIPS[0];
}

/** The panel that a wiring names or holds, if it suits the chip, or else the chip's first. */
export function panelOf(wiring: Partial<Wiring>): Panel {
  const chip = chipOf(wiring);
  const named = chip.panels.find(({ name }) => name === wiring.panel);
  return named ?? ownPanelOf(wiring) ?? chip.panels[0];
}

/** The same panel, as a wiring holds it. */
export function settlePanel(wish: Partial<Wiring>): Wiring['panel'] {
  return wish.panel && ownPanelOf(wish) ? wish.panel : panelOf(wish).name;
}

/** What storage holds may be anything, so a panel that cannot be used counts as none. */
function ownPanelOf({ chip, panel }: Partial<Wiring>): Panel | undefined {
  if (typeof panel !== 'object') return undefined;
  try {
    return parsePanelFile(panel.json).panelFor(chipOf({ chip }));
  } catch {
    return undefined;
  }
}

/** The buses that a chip has. */
export function busesOf(chip: Chip): Bus[] {
  return Object.keys(chip.buses) as Bus[];
}

/** Completes a wish with the chip's defaults, and drops what the chip does not have. */
export function settleWiring(wish: Partial<Wiring>): Wiring {
  const chip = chipOf(wish);
  const buses = busesOf(chip);
  const bus = buses.find((each) => each === wish.bus) ?? buses[0];
  const { clock } = wish;
  const keepsClock = bus === wish.bus && typeof clock === 'number' && clock >= 1 && clock <= 1e9;
  return { chip: chip.name, panel: settlePanel(wish), bus, clock: keepsClock ? clock : undefined };
}

/** Applies a choice. Another chip starts from its first panel, and another bus from its rating. */
export function changeWiring(wiring: Wiring, change: Partial<Wiring>): Wiring {
  const reset = {
    ...(change.chip && { panel: undefined }),
    ...(change.bus && { clock: undefined }),
  };
  return settleWiring({ ...wiring, ...reset, ...change });
}

/** Tells whether two wirings are the same. */
export function isSameWiring(a: Wiring, b: Wiring): boolean {
  const isSamePanel = JSON.stringify(a.panel) === JSON.stringify(b.panel);
  return a.chip === b.chip && isSamePanel && a.bus === b.bus && a.clock === b.clock;
}

/** The chip's fastest clock on this bus, if it has the bus. */
export function ratingOf(wiring: Wiring): number | undefined {
  const timing = chipOf(wiring).buses[wiring.bus];
  return timing && ratedClock(timing);
}

/** The clocks to offer: those that people use on this bus, and the one in use. */
export function clockChoices({ bus, clock }: Wiring): number[] {
  const usual = bus === 'i2c' ? I2C_CLOCKS : isParallel(bus) ? PARALLEL_CLOCKS : SPI_CLOCKS;
  return [...new Set([...usual, ...(clock ? [clock] : [])])].sort((a, b) => a - b);
}
