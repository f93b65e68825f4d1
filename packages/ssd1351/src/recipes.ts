import {
  fullGamma,
  rowScrollRecipe,
  windowedRecipes,
  type DriverRecipes,
} from '@oledkit/core/profile';
import { commands } from './commands.js';

export const driver: DriverRecipes = {
  ...windowedRecipes(commands),
  unlock: commands.lock({ action: 'unlock' }),
  afterUnlock: [commands.lock({ action: 'openGuard' })],
  busWidth: (width) => commands.functionSelection({ bus: width === 8 ? '8' : '16' }),
  setup: [
    commands.remap(),
    commands.multiplex(),
    commands.displayOffset({ lines: 0 }),
    commands.startLine(),
    commands.displayMode(),
    commands.displayClock(),
    commands.phaseLengths(),
    commands.enhancement(),
    commands.segmentLowVoltage(),
    commands.secondPrecharge(),
    commands.linearGreyTable(),
    commands.prechargeVoltage(),
    commands.vcomh(),
    commands.contrast(),
    commands.masterCurrent(),
  ],
  contrast: ([a, b, c]) => [commands.contrast({ a, b, c })],
  gamma: fullGamma(commands),
  scroll: rowScrollRecipe('SSD1351', commands),
};
