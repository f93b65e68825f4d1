// Reads the files that `--chip` and `--panel` name. Nothing else makes the program load code: a name
// in a log's header or in a panel file is only ever looked up in the catalog.
import { CHIPS } from '@oledkit/chips';
import { OledError, parsePanelFile, type Chip, type Panel, type PanelFile } from '@oledkit/core';
import { quote } from '@oledkit/core/text';
import { readParsed } from '../files/read.js';
import type { TargetFlags } from '../options/target.js';
import type { Session } from '../session.js';
import { Catalog, chipNamed } from './catalog.js';

/** The flags that say which chip and panel a command is about. */
export type ChipFlags = Pick<TargetFlags, 'chip' | 'panel' | 'catalog'>;

const LARGEST_PANEL_FILE_MIB = 1;
/** No panel of ours has such a name. */
const PANEL_PATH = /\.json$|[/\\]/i;

/** Completes the flags with their catalog. `chip` and `panel` are then names in it, and not paths. */
export async function withCatalog<T extends ChipFlags>(flags: T, session: Session): Promise<T> {
  const own = await loadChip(flags.chip, session);
  const chips = own ? [own, ...CHIPS.filter(({ name }) => name !== own.name)] : CHIPS;
  const chip = own?.name ?? flags.chip;
  const path = flags.panel;
  if (path === undefined || !PANEL_PATH.test(path))
    return { ...flags, chip, catalog: new Catalog(chips) };

  const parse = (bytes: Uint8Array): PanelFile => parsePanelFile(textOf(bytes));
  const file = await readParsed(path, LARGEST_PANEL_FILE_MIB, parse, session);
  if (chip === undefined && file.chip !== undefined && !chipNamed(chips, file.chip)) {
    const message = `${path}: chip is ${quote(file.chip)}, which is not built in: give its profile with --chip`;
    throw new OledError('bad-input', message);
  }
  const catalog = catalogWith(chips, file, path);
  const named = chip ?? file.chip;
  if (named !== undefined) catalog.findPanel(catalog.findChip(named), file.name);
  return { ...flags, chip: named, panel: file.name, catalog };
}

async function loadChip(name: string | undefined, session: Session): Promise<Chip | undefined> {
  if (name === undefined || chipNamed(CHIPS, name)) return undefined;
  return (await import('./import-profile.js')).importProfile(name, session);
}

/** Gives the panel to each chip that can drive it. */
function catalogWith(chips: readonly Chip[], file: PanelFile, path: string): Catalog {
  const reasons = new Map<string, string>();
  const fitted = chips.map((chip) => {
    try {
      return withPanel(chip, file.panelFor(chip));
    } catch (error) {
      if (!(error instanceof OledError)) throw error;
      reasons.set(chip.name, `${path}: ${error.message}`);
      return chip;
    }
  });
  return new Catalog(fitted, { panel: file.name, reasons });
}

/** A chip that also has a user's panel, in place of any of the same name. */
function withPanel(chip: Chip, panel: Panel): Chip {
  const panels = chip.panels.map((own) => (own.name === panel.name ? panel : own));
  return { ...chip, panels: panels.includes(panel) ? panels : [...panels, panel] };
}

/** PowerShell's `>` writes UTF-16, with a byte order mark. */
function textOf(bytes: Uint8Array): string {
  const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
  return new TextDecoder(isUtf16 ? 'utf-16le' : 'utf-8').decode(bytes);
}
