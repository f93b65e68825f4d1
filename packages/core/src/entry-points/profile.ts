// @oledkit/core/profile: what a chip is made of, for those who add one or read its table.
export type { PixelCodec, PixelFormat } from '../profile/pixel-format.js';
export {
  oneByte,
  pseudo262kFormats,
  threeBytes,
  topBitWidening,
  true262kFormats,
  twoBytes,
  twoNineBitWords,
  wholeWords,
  type Widening,
} from '../parts/pixel-formats.js';
export type { Drive, DriveRule, RowRule, ZoneRule } from '../profile/scan-rules.js';
export { directDrive, greyScaleDrive } from '../parts/drive-rules.js';
export type { Electrical } from '../profile/electrical.js';
export { wrap } from '../common/wrap.js';
export { reverseWholeMatrix, reverseWithinMultiplex } from '../parts/row-rules.js';
export type { Assumption, Lookalike, PowerTiming, RamShape, ScanParts } from '../profile/chip.js';
export {
  action,
  buildCommand,
  defineCommands,
  setting,
  type BuildersOf,
  type CommandBuilder,
  type CommandEntry,
  type CommandSet,
  type CommandSpec,
  type Evidence,
  type NoFields,
  type Origin,
  type Setting,
} from '../profile/command.js';
export {
  ramAccessCommand,
  remapCommand,
  windowCommand,
  type RemapFlag,
} from '../parts/commands/addressing.js';
export {
  lockCommand,
  nopCommand,
  scrollBandCheck,
  scrollSwitchCommand,
} from '../parts/commands/control.js';
export {
  drawingCommands,
  drawingRecipes,
  type DrawingCommands,
} from '../parts/commands/drawing-engine.js';
export {
  fullGamma,
  fullGreyCommands,
  separateGamma,
  separateGreyCommands,
  sharedGamma,
  sharedGreyCommands,
} from '../parts/commands/grey.js';
export {
  contrastCommand,
  displayModeCommand,
  jointContrastCommand,
  levelCommand,
  masterCurrentCommand,
  powerCommand,
  type DisplayMode,
} from '../parts/commands/light.js';
export { pagedCommands, type PagedCommands } from '../parts/commands/paged.js';
export { rowScrollCommand, rowScrollRecipe } from '../parts/commands/row-scroll.js';
export {
  binaryClockCommand,
  clockCommand,
  multiplexCommand,
  offsetCommand,
  phaseCommand,
  startLineCommand,
} from '../parts/commands/scanning.js';
export type { Area, Drawing } from '../profile/drawing.js';
export {
  choiceField,
  flagField,
  listField,
  numberField,
  type ChoiceField,
  type Field,
  type FieldPlace,
  type Fields,
  type FieldValue,
  type FieldValues,
  type FlagField,
  type ListField,
  type NumberField,
  type NumberShape,
  type ValuesOf,
} from '../profile/fields.js';
export type { DrawingRecipes, DriverRecipes, ScrollRequest } from '../profile/recipes.js';
export type { Output, PerOutput, Registers, ScrollSetup } from '../profile/registers.js';
export { settingOf, type ChipState } from '../profile/state.js';
export { fromDatasheet, fromDrivers } from '../parts/commands/origins.js';
export { checkProfile } from '../outside/check-profile.js';
export { gatedColorChip } from '../parts/gated-color-chip.js';
export { windowedRecipes } from '../parts/windowed-recipes.js';
