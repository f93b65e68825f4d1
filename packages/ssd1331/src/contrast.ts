import type { Command, Panel } from '@oledkit/core';
import type { PerOutput } from '@oledkit/core/profile';
import { commands } from './commands.js';

const OUTPUTS = [
  { contrast: commands.contrastA, precharge: commands.secondPrechargeA },
  { contrast: commands.contrastB, precharge: commands.secondPrechargeB },
  { contrast: commands.contrastC, precharge: commands.secondPrechargeC },
];

/**
 * Sets the contrasts, and the second pre-charge speeds that should match them (9.1.5). A panel that
 * has speeds of its own keeps their proportion to its contrasts, and never gets more.
 */
export function contrastWithPrecharge(levels: PerOutput<number>, panel?: Panel): Command[] {
  const ownLevel = ({ entry }: Pick<Command, 'entry'>): number | undefined =>
    panel?.setup.find((command) => command.entry === entry)?.values.level as number | undefined;
  return [
    ...OUTPUTS.map(({ contrast }, output) => contrast({ level: levels[output] })),
    ...OUTPUTS.map(({ contrast, precharge }, output) => {
      const speed = ownLevel(precharge);
      if (speed === undefined) return precharge({ level: levels[output] });
      const full = ownLevel(contrast) ?? (contrast().values.level as number);
      const share = levels[output] < full ? levels[output] / full : 1;
      return precharge({ level: Math.round(speed * share) });
    }),
  ];
}
