import type { Chip } from '@oledkit/core';
import { ssd0332 } from '@oledkit/ssd0332';
import { ssd1303 } from '@oledkit/ssd1303';
import { ssd1306 } from '@oledkit/ssd1306';
import { ssd1331 } from '@oledkit/ssd1331';
import { ssd1333 } from '@oledkit/ssd1333';
import { ssd1351 } from '@oledkit/ssd1351';
import { ssd1357 } from '@oledkit/ssd1357';

/** Every chip. The first is the default, and a new one goes last. */
export const CHIPS: readonly Chip[] = [
  ssd1331,
  ssd0332,
  ssd1303,
  ssd1357,
  ssd1333,
  ssd1306,
  ssd1351,
];
