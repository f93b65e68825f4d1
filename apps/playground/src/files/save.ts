import type { Playground } from '../app/playground.js';
import type { Progress } from '../app/status.js';
import { formatCount } from '../format.js';
import { canvasOf } from '../panel/canvas.js';
import { paintGlass } from '../panel/paint-glass.js';
import type { NewScript } from '../library/store.js';
import { inSlices } from '../slices.js';
import { eventsThrough, GIF_SECONDS, type Excerpt } from './excerpt.js';
import type * as Writers from './export.js';

/** One thing that can be saved. */
export interface SaveFormat {
  readonly label: string;
  readonly hint: string;
  fileName(playground: Playground): string;
  make(playground: Playground, progress: Progress): Promise<Blob>;
  /** Whether it is made from the recording, which may have stopped short. */
  readonly isTraffic?: boolean;
}

const LARGE_CELL = 12;

/** What the Save menu offers. */
export const SAVE_FORMATS: readonly SaveFormat[] = [
  {
    label: 'PNG',
    hint: 'One pixel for each pixel',
    fileName: named('.png'),
    make: ({ bench }) => toPng(canvasOf(bench.picture.value)),
  },
  {
    label: 'Large PNG',
    hint: 'With sub-pixels, as on screen',
    fileName: named('-large.png'),
    make: ({ bench }) => toPng(enlarged(bench)),
  },
  ofTraffic('GIF', `The last ${GIF_SECONDS} seconds`, '.gif', ({ toGif }, excerpt, { bench }) =>
    toGif(excerpt, bench.view.value),
  ),
  ofTraffic('Bus log', 'The traffic as text', '.buslog', ({ toBusLog }, excerpt) =>
    toBusLog(excerpt),
  ),
  ofTraffic('VCD', 'Pin levels, for PulseView', '.vcd', ({ toVcd }, excerpt) => toVcd(excerpt)),
  {
    label: 'Script',
    hint: 'What is in the editor',
    fileName: ({ library }) => scriptFileName(library.open.value),
    make: ({ library }) => Promise.resolve(new Blob([library.open.value.text])),
  },
];

/** Makes a file and hands it to the browser, or says why not. */
export async function save(playground: Playground, format: SaveFormat): Promise<void> {
  const { status, bench } = playground;
  const name = format.fileName(playground);
  const { isFull, entries } = bench.recording;
  const stopsShort = format.isTraffic && isFull && bench.selection.value === undefined;
  try {
    const blob = await status.perform(`Saving ${name}`, (each) => format.make(playground, each));
    if (!blob) return;
    download(name, blob);
    const text = `The recording was full after ${formatCount(entries.length)} entries.`;
    if (stopsShort) status.tell(`${name} ends before the traffic does`, text);
  } catch (error) {
    status.fail(`Cannot save ${name}`, error);
  }
}

function named(ending: string): SaveFormat['fileName'] {
  return ({ bench }) =>
    `${bench.wiring.value.chip}-${bench.recording.emulator.panel.name}${ending}`;
}

function ofTraffic(
  label: string,
  hint: string,
  ending: string,
  write: (
    writers: typeof Writers,
    excerpt: Excerpt,
    playground: Playground,
  ) => Generator<void, Blob>,
): SaveFormat {
  const make: SaveFormat['make'] = async (playground, { signal, onProgress }) => {
    const { recording, selection } = playground.bench;
    const eventCount = eventsThrough(recording, selection.value);
    const writers = await import('./export.js');
    return inSlices(write(writers, { recording, eventCount, onProgress }, playground), signal);
  };
  return { label, hint, fileName: named(ending), make, isTraffic: true };
}

function enlarged({ moment, picture }: Playground['bench']): HTMLCanvasElement {
  const canvas = document.createElement('canvas');
  paintGlass(canvas, picture.value, { cell: LARGE_CELL, glass: moment.value.emulator.panel.glass });
  return canvas;
}

function toPng(canvas: HTMLCanvasElement): Promise<Blob> {
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error('the browser made no PNG')))),
  );
}

function download(name: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function scriptFileName({ name, python }: NewScript): string {
  return python ? `${name.replace(/\.py$/i, '')}.py` : `${name}.js`;
}
