import { buildCommand } from '../../profile/command.js';
import { setupFor } from '../../profile/panel.js';
import { RegisterFile } from '../../profile/state.js';
import { subpixelsOf } from '../../scan/subpixels.js';
import { entriesOf } from '../find-commands.js';
import type { Tally } from '../log.js';
import { hasPicture } from '../panel-advice.js';
import { commandList } from '../phrases.js';
import type { Report, Rule, RuleContext } from '../rule.js';

/** Below this share of the panel's usual current, or of a usual level, a picture is hard to see. */
const FAR_BELOW = 0.15;
/** One low voltage is a common way to tune a panel, so most of them must be low. */
const SHARE_OF_LOW_LEVELS = 0.75;

/** Current or voltages that are far below the panel's from the set-up on. */
export const tooDim: Rule = (context) => ({
  atEnd(report) {
    if (!hasPicture(context) || context.state.registers.power === 'dim') return;
    const recommended = new RegisterFile(context.chip, setupFor(context.chip, context.panel));
    checkCurrent(context, recommended, report);
    checkLevels(context, recommended, report);
  },
});

function checkCurrent(context: RuleContext, recommended: RegisterFile, report: Report): void {
  const { chip, panel, state, settings } = context;
  const lights = subpixelsOf(panel.glass, false, chip.ram).map(({ output, color }) => {
    const [own, usual] = [state, recommended].map((each) => chip.scan.drive(each, output, 0));
    // Some chips stay lit at any current.
    const isLit = (own.light ?? own.current) >= FAR_BELOW * (usual.light ?? usual.current);
    return { color, share: own.current / usual.current, isLit };
  });
  const dim = lights.filter(({ share }) => share < FAR_BELOW);
  if (dim.length === 0) return;
  const fixes = setupFor(chip, panel).filter(({ entry, values, bytes }) => {
    const { contrast, masterCurrent } = state.effectOf(entry, values);
    const sent = settings.of(entry)?.bytes;
    return (contrast ?? masterCurrent) !== undefined && sent?.some((byte, at) => byte < bytes[at]);
  });
  const records = fixes.flatMap(({ entry }) => settings.of(entry) ?? []);
  if (records.length === 0 || records.some(({ isAfterSetUp }) => isAfterSetUp)) return;

  const percent = 100 * Math.max(...dim.map(({ share }) => share));
  const colors = [...new Set(dim.map(({ color }) => color))].join(' and ');
  const look = dim.some(({ isLit }) => isLit) ? 'dim' : 'nearly black';
  const seen =
    dim.length === lights.length ? `The picture is ${look}` : `There is hardly any ${colors}`;
  const message = `${seen}: from the set-up on, the current is ${Number(percent.toPrecision(1))} % of this panel's usual one. Send ${commandList(fixes)}.`;
  const explains = ({ code, severity }: Tally): boolean =>
    code === 'display-off' && severity === 'note';
  report(
    { code: 'too-dim', severity: 'note', subject: 'current', message, explains },
    records[0].at,
  );
}

/** Pre-charge and COM voltages: the settings of one number that the modelled picture leaves out. */
function checkLevels(context: RuleContext, recommended: RegisterFile, report: Report): void {
  const levels = entriesOf(context.chip).flatMap((entry) => {
    const sent = context.settings.of(entry);
    const values = recommended.settings.get(entry.name);
    const isNumber = Object.values(entry.fields).some(({ kind }) => kind === 'number');
    if (!sent || !values || entry.effect || entry.parameterCount !== 1 || !isNumber) return [];
    return [{ sent, usual: buildCommand(entry, values) }];
  });
  const low = levels.filter(
    ({ sent, usual }) => !sent.isAfterSetUp && sent.bytes[1] < FAR_BELOW * usual.bytes[1],
  );
  if (low.length < 2 || low.length < SHARE_OF_LOW_LEVELS * levels.length) return;
  const message =
    "From the set-up on, the pre-charge and COM voltages are far below this panel's, so a real panel is dim or uneven, which the picture here does not show. " +
    `Send ${commandList(low.map(({ usual }) => usual))}.`;
  report({ code: 'too-dim', severity: 'note', subject: 'levels', message }, low[0].sent.at);
}
