import type { Chip } from '@oledkit/core';
import type { NewScript } from '../library/store.js';
import animation from './animation.js?raw';
import areaColor from './area-color.js?raw';
import chart from './chart.js?raw';
import drawing from './drawing.js?raw';
import gamma from './gamma.js?raw';
import image from './image.js?raw';
import microPython from './micropython.py?raw';
import scrolling from './scrolling.js?raw';
import testCard from './test-card.js?raw';
import text from './text.js?raw';
import welcome from './welcome.js?raw';

/** A script that comes with the playground. */
export interface Example extends NewScript {
  /** Stored as the open script, so it never changes. */
  readonly id: string;
  /** What a chip must have to run it. */
  readonly needs?: { readonly feature: string; isIn(chip: Chip): boolean };
}

/** The id of the example that shows a dropped image. */
export const IMAGE_EXAMPLE = 'image';

/** The first is shown on a first visit, and runs on every chip. */
export const EXAMPLES: readonly Example[] = [
  { id: 'welcome', name: 'Welcome', text: welcome },
  { id: 'text', name: 'Text', text },
  { id: IMAGE_EXAMPLE, name: 'Image', text: image },
  { id: 'animation', name: 'Animation', text: animation },
  { id: 'chart', name: 'Live chart', text: chart },
  { id: 'test-card', name: 'Test card', text: testCard },
  {
    id: 'drawing',
    name: 'Hardware drawing',
    text: drawing,
    needs: { feature: 'drawing engine', isIn: ({ driver }) => driver.drawing !== undefined },
  },
  {
    id: 'scrolling',
    name: 'Hardware scrolling',
    text: scrolling,
    needs: { feature: 'known scroll command', isIn: ({ driver }) => driver.scroll !== undefined },
  },
  {
    id: 'gamma',
    name: 'Gamma',
    text: gamma,
    needs: { feature: 'grey table', isIn: ({ driver }) => driver.gamma !== undefined },
  },
  {
    id: 'area-color',
    name: 'Area colour',
    text: areaColor,
    needs: { feature: 'area colour', isIn: ({ scan }) => scan.zone !== undefined },
  },
];

/** It sets an SSD1331 up by itself, as a script for a real board does. */
export const PYTHON_EXAMPLE: Example = {
  id: 'micropython',
  name: 'MicroPython',
  text: microPython,
  python: { files: {} },
};

/** Tells whether a chip has what an example needs. */
export function runsOn({ needs }: Example, chip: Chip): boolean {
  return needs?.isIn(chip) ?? true;
}
