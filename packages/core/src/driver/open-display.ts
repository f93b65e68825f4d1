import { ratedClock } from '../bus/timing.js';
import type { Transport } from '../bus/transport.js';
import { OledError } from '../common/errors.js';
import { requireKnownKeys, requireOneOf, requireOption, requireRange } from '../common/options.js';
import type { Chip } from '../profile/chip.js';
import { SAFE_DRAWING_NS_PER_PIXEL } from '../profile/drawing.js';
import { resolvePanel, setupFor } from '../profile/panel.js';
import { RegisterFile } from '../profile/state.js';
import type { Display, DisplayOptions } from './display.js';
import { Driver } from './driver.js';
import { layoutOf } from './layout.js';
import { Link } from './link.js';
import { Painter } from './painter.js';
import { queuedDisplay } from './queued-display.js';
import { changeSettings, commandsFor, defaultSettings, namesIn } from './settings.js';
import { busTimesOf } from './traffic.js';

const LONGEST_DRAWING_NS_PER_PIXEL = 1e6;

/**
 * Resets a chip, sets it up for its panel, clears its RAM and switches it on. The display owns
 * the transport from here on, and closes it if opening fails.
 */
export async function openDisplay(
  chip: Chip,
  transport: Transport,
  options: DisplayOptions = {},
): Promise<Display> {
  requireOption(
    typeof transport?.write === 'function',
    'transport',
    "an open transport, such as an emulator's",
    transport,
  );
  try {
    return await open(chip, transport, options);
  } catch (error) {
    // The first failure is the one to report.
    await transport.close().catch(() => {});
    throw error;
  }
}

async function open(chip: Chip, transport: Transport, options: DisplayOptions): Promise<Display> {
  const {
    panel,
    drawingWaitNs = SAFE_DRAWING_NS_PER_PIXEL,
    sync = false,
    moveStartLine = true,
    ...changes
  } = options;
  const { bus } = transport;
  const timing = chip.buses[bus];
  if (!timing) {
    const buses = Object.keys(chip.buses).join(', ');
    throw new OledError('unsupported', `${chip.name} has no ${bus} bus; it has ${buses}`);
  }
  const layout = layoutOf(chip, resolvePanel(chip, panel));
  const hardware = { chip, bus, layout };
  const panelState = new RegisterFile(chip, setupFor(chip, layout.panel));
  const defaults = defaultSettings(panelState.registers.colorDepth);
  requireKnownKeys(options, [
    'panel',
    'drawingWaitNs',
    'sync',
    'moveStartLine',
    ...Object.keys(defaults),
  ]);
  const settings = changeSettings(defaults, changes, hardware);
  if (drawingWaitNs !== false) {
    const [min, max] = [SAFE_DRAWING_NS_PER_PIXEL, LONGEST_DRAWING_NS_PER_PIXEL];
    requireRange('drawingWaitNs', drawingWaitNs, min, max);
  }
  requireOneOf('moveStartLine', moveStartLine, [true, false]);
  requireOneOf('sync', sync, [true, false]);
  if (sync && !(chip.scan.hasFramePin && transport.waitForFrame)) {
    const lack = chip.scan.hasFramePin ? 'none is wired' : `${chip.name} has none`;
    throw new OledError('unsupported', `sync needs an FR pin, and ${lack}`);
  }

  const times = busTimesOf(bus, await transport.prepare(ratedClock(timing)));
  const link = new Link(chip, transport, times, drawingWaitNs || SAFE_DRAWING_NS_PER_PIXEL);
  const painter = new Painter(link, layout, { drawingWaitNs, moveStartLine });
  const driver = new Driver(link, layout, painter);
  const groups = commandsFor(settings, new Set(namesIn(changes)), hardware, panelState);
  for (const command of groups.flat()) driver.keep(command);
  await driver.refresh();
  return queuedDisplay({ hardware, link, painter, driver, settings, sync });
}
