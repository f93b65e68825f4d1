// What the rules about the panel's settings share.
import type { Registers } from '../profile/registers.js';
import { NEVER_SET } from './consequences.js';
import { commandsThatMake, commandThatSets } from './find-commands.js';
import type { RuleFinding } from './log.js';
import { uprightRegisters } from './panel-fit.js';
import { commandList } from './phrases.js';
import type { Report, RuleContext } from './rule.js';

/** Whether there is a picture to judge: the display has been on, and RAM has been written. */
export function hasPicture({ settings, ram }: RuleContext): boolean {
  return settings.wasOn && ram.written.includes(1);
}

/** The commands that make some changes to the registers and no others: `A8h 3Fh, A2h 00h`. */
export function commandsFor({ chip, state }: RuleContext, changes: Partial<Registers>): string {
  return commandList(commandsThatMake(chip, state, changes));
}

/**
 * The panel's values for some registers, where they share one command with `register` and that
 * command never came. What a reset left in them is no rotation or colour order that the user chose.
 */
export function neverSetWith(
  { chip, settings, fit }: RuleContext,
  register: keyof Registers,
  others: readonly (keyof Registers)[],
): Partial<Registers> {
  const entry = commandThatSets(chip, register);
  const shared = others.filter((other) => commandThatSets(chip, other) === entry);
  return settings.of(entry) ? {} : Object.fromEntries(shared.map((key) => [key, fit.upright[key]]));
}

/** Reports a finding at the command that set a register, or marks it as `NEVER_SET`. */
export function reportSetting(
  { chip, settings, timeline }: RuleContext,
  register: keyof Registers,
  finding: RuleFinding,
  report: Report,
): void {
  const sent = settings.of(commandThatSets(chip, register));
  if (sent) report(finding, sent.at);
  else report({ ...finding, subject: NEVER_SET }, timeline.position);
}

/** Whether the program moves the picture on purpose, by the start line or the offset. */
export function isMovedOnPurpose({ chip, settings }: RuleContext): boolean {
  return (['startLine', 'offset'] as const).some(
    (register) => settings.of(commandThatSets(chip, register))?.isAfterSetUp,
  );
}

/** If no panel was named, a sentence on another one whose set-up has these registers as they are. */
export function otherPanelHint(context: RuleContext, keys: readonly (keyof Registers)[]): string {
  const { chip, panel, state, isPanelNamed } = context;
  if (isPanelNamed) return '';
  const other = chip.panels.find((each) => {
    if (each.width !== panel.width || each.height !== panel.height) return false;
    const upright = uprightRegisters(chip, each);
    return keys.every((key) => upright[key] === state.registers[key]);
  });
  return other ? ` If your module is wired as ${other.name}, give --panel ${other.name}.` : '';
}
