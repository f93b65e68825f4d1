import { OledError } from '../common/errors.js';
import { printable } from '../common/format.js';
import { listOf, oneWord, onlyKeys, optional } from '../common/shape.js';
import type { Chip } from '../profile/chip.js';
import { definePanel, panelMisfit, type Panel, type PanelDefinition } from '../profile/panel.js';
import { PANEL_KEYS } from './panel-shape.js';
import { hexBytes, settingsFromHex } from './setup-bytes.js';

/** A panel as a JSON file describes it. Its set-up is bytes, which mean nothing without a chip. */
export interface PanelFile {
  readonly name: string;
  /** The name of the chip that it is for, if the file says. */
  readonly chip: string | undefined;
  /** The panel on this chip. Throws, naming the key, if it does not suit the chip. */
  panelFor(chip: Chip): Panel;
}

interface PanelJson extends Omit<PanelDefinition, 'setup' | 'description'> {
  readonly description?: string;
  readonly chip?: string;
  readonly setup: readonly string[];
}

const panelJson = onlyKeys({ ...PANEL_KEYS, chip: optional(oneWord), setup: listOf(hexBytes) });

/**
 * Reads a panel file: the keys of `definePanel` as JSON, with `setup` as one string of hex bytes for
 * each command. Throws, naming the key, if one is missing, unknown or wrong.
 */
export function parsePanelFile(json: string): PanelFile {
  const value = parseJson(json);
  panelJson(value, '');
  const { chip: chipName, description = 'From a panel file', setup, ...keys } = value as PanelJson;
  return {
    name: keys.name,
    chip: chipName,
    panelFor(chip) {
      const misfit = panelMisfit(chip, { ...keys, description, setup: [] });
      if (misfit) throw new OledError('bad-input', misfit);
      return definePanel({ ...keys, description, setup: settingsFromHex(chip, setup) });
    },
  };
}

function parseJson(json: string): unknown {
  if (typeof json !== 'string')
    throw new OledError('bad-argument', 'parsePanelFile takes the text of the file');
  if (json.trim() === '') throw new OledError('bad-input', 'it is empty');
  try {
    // `trim` also drops a byte order mark, which JSON.parse refuses.
    return JSON.parse(json.trim());
  } catch (cause) {
    const reason = printable((cause as Error).message.replace(/\s+/g, ' '));
    throw new OledError('bad-input', `it is not JSON: ${reason}`, { cause });
  }
}
