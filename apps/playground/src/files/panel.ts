import { OledError, parsePanelFile } from '@oledkit/core';
import { quote } from '@oledkit/core/text';
import { CHIPS, type Wiring } from '../bench/wiring.js';
import { readScript } from './script.js';

/** Reads a panel file, for the chip that it names or else the one on the bench. */
export async function readPanel(
  blob: Blob,
  onBench: string,
): Promise<Pick<Wiring, 'chip' | 'panel'>> {
  const json = await readScript(blob);
  try {
    return wiringFor(json, onBench);
  } catch (error) {
    if (!(error instanceof OledError)) throw error;
    // The page gives a message a capital letter, which would misspell a key at its start.
    throw new OledError(error.code, `as a panel file, ${error.message}`, { cause: error });
  }
}

function wiringFor(json: string, onBench: string): Pick<Wiring, 'chip' | 'panel'> {
  const file = parsePanelFile(json);
  const wanted = file.chip?.toLowerCase() ?? onBench;
  const chip = CHIPS.find(({ name }) => name === wanted);
  if (!chip)
    throw new OledError(
      'bad-input',
      `chip is ${quote(wanted)}, which the playground does not have`,
    );
  const { name } = file.panelFor(chip);
  return { chip: chip.name, panel: { name, json } };
}
