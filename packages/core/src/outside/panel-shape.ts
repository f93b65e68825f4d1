// What a panel's keys must be, whether it comes from a file or from a profile.
import {
  flag,
  listOf,
  oneOf,
  oneWord,
  onlyKeys,
  optional,
  positive,
  text,
  whole,
  withKeys,
  type Shape,
  type ShapesOf,
} from '../common/shape.js';
import type { Glass, PanelDefinition, Tint } from '../profile/panel.js';

const edges = listOf(whole(0, 1023), { min: 2, max: 2 });
const outerOutput = oneOf('A', 'C');

const GLASS_KEYS: { readonly [Each in Glass as Each['type']]: ShapesOf<Each> } = {
  rgb: { type: text, red: outerOutput },
  grey: { type: text, left: outerOutput },
  mono: { type: text },
};

const glass: Shape = (value, key) => {
  withKeys({ type: oneOf(...Object.keys(GLASS_KEYS)) })(value, key);
  onlyKeys(GLASS_KEYS[(value as Glass).type])(value, key);
};

const TINT_KEYS: ShapesOf<Tint> = {
  rows: whole(1, 1024),
  color: listOf(whole(0, 255), { min: 3, max: 3 }),
};

/** Every key but `setup`, which a file gives as text and a profile as commands. */
export const PANEL_KEYS: ShapesOf<Omit<PanelDefinition, 'setup'>> = {
  name: oneWord,
  description: optional(text),
  segments: edges,
  lines: edges,
  splitCom: flag,
  swapComHalves: optional(flag),
  glass,
  externalClock: optional(positive),
  irefUa: optional(positive),
  tints: optional(listOf(onlyKeys(TINT_KEYS))),
  supply: optional(oneOf('internal', 'external')),
};
