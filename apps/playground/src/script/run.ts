import {
  createEmulator,
  OledError,
  openDisplay,
  tapTransport,
  type BusEvent,
  type Display,
  type Frame,
  type FrameReport,
} from '@oledkit/core';
import { quote } from '@oledkit/core/text';
import { createSurface, dither, fitImage, measureText, parseBdf, testCard } from '@oledkit/gfx';
import { panelOf, chipOf } from '../bench/wiring.js';
import { printableLines } from '../format.js';
import { blameCaller, describeValue, evaluate, failureOf } from './compile.js';
import { Pacer, type Clock } from './pacer.js';
import type { ScriptJob, ScriptMessage } from './protocol.js';
import { onGlass } from './regions.js';
import { sampleImage } from './sample-image.js';

/** Where a script runs. */
export interface ScriptHost extends Clock {
  /** Tells the page something, and resolves when there is room for more. */
  post(message: ScriptMessage): Promise<void>;
}

/** A wait passes in pieces, so that the page can show a scrolling chip meanwhile. */
const WAIT_PIECE_NS = 20e6;
const LONGEST_LOG = 1000;

/** Runs a script against the real driver and an emulator, and posts all that it does. */
export async function runScript(job: ScriptJob, host: ScriptHost): Promise<void> {
  try {
    await evaluate(job.text, await openScope(job, host));
    await host.post({ type: 'finished' });
  } catch (error) {
    await host.post({ type: 'failed', failure: failureOf(error) });
  }
}

/** Saved scripts use these names for good: add to them, but never take one away. */
async function openScope(job: ScriptJob, host: ScriptHost): Promise<Record<string, unknown>> {
  const { bus, clock } = job.wiring;
  const panel = panelOf(job.wiring);
  const chip = chipOf(job.wiring);
  const emulator = createEmulator(chip, { panel, bus, clock });
  const heard: BusEvent[] = [];
  const tapped = tapTransport(emulator.transport, (event) => heard.push(detached(event)));
  // Absent at first, so that nobody sits through the power-on sequence.
  let pacer: Pacer | undefined = undefined;

  const write: typeof tapped.write = async (steps) => {
    await tapped.write(steps);
    await host.post({ type: 'traffic', events: heard.splice(0) });
    await pacer?.reach(emulator.timeNs);
  };
  const display = await openDisplay(chip, { ...tapped, write }, { panel });
  pacer = new Pacer(host, emulator.timeNs);

  const wait = async (ms: number): Promise<void> => {
    if (typeof ms !== 'number' || !(ms >= 0))
      throw new OledError('bad-argument', `wait takes milliseconds, not ${quote(ms)}`);
    const endNs = emulator.timeNs + ms * 1e6;
    while (endNs - emulator.timeNs >= 1) {
      const event = { type: 'wait', ns: Math.min(WAIT_PIECE_NS, endNs - emulator.timeNs) } as const;
      emulator.feed(event);
      await host.post({ type: 'traffic', events: [...heard.splice(0), event] });
      await pacer.reach(emulator.timeNs);
    }
  };
  const log = (...values: unknown[]): void => {
    const text = values.map(describeValue).join(' ').slice(0, LONGEST_LOG);
    void host.post({ type: 'log', text: printableLines(text) });
  };

  return {
    display: watched(display, host),
    chip,
    image: job.image ?? sampleImage(),
    wait: (ms: number) => blameCaller(wait(ms)),
    console: { ...console, log, info: log, warn: log, error: log, debug: log },
    ...{ createSurface, dither, fitImage, measureText, parseBdf, testCard },
  };
}

/** The display as a script sees it: frames are reported, and failures blame the line that asked. */
function watched(display: Display, host: ScriptHost): Display {
  const show = async (frame: Frame): Promise<FrameReport> => {
    const report = await display.show(frame);
    const { words, busNs, fullRedrawNs } = report;
    const regions = report.regions.map((region) => ({
      ...onGlass(region, display.settings.rotation, display.panel),
      method: region.method,
    }));
    await host.post({ type: 'frame', frame: { regions, words, busNs, fullRedrawNs } });
    return report;
  };
  return new Proxy(display, {
    get(target, name) {
      const member: unknown = name === 'show' ? show : Reflect.get(target, name);
      if (typeof member !== 'function') return member;
      return (...values: unknown[]) => {
        const result: unknown = Reflect.apply(member, target, values);
        return result instanceof Promise ? blameCaller(result) : result;
      };
    },
  });
}

/** The driver may use its buffers again, and a view would carry the whole of one to the page. */
function detached(event: BusEvent): BusEvent {
  return 'words' in event ? { ...event, words: event.words.slice() } : event;
}
