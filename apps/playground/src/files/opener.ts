import { OledError, type Picture } from '@oledkit/core';
import { batch, signal } from '@preact/signals';
import type { Progress, Status } from '../app/status.js';
import type { Recording } from '../bench/recording.js';
import type { Wiring } from '../bench/wiring.js';
import type { NewScript } from '../library/store.js';
import { isPython, readProject } from '../python/project.js';
import { readImage } from './image.js';
import { kindOf } from './kind.js';
import { readPanel } from './panel.js';
import { ChipUnclear, type FileRequest, type Reading } from './request.js';
import { readScript } from './script.js';

/** Where the contents of files go. Nothing is called until a file has been read to its end. */
export interface OpenerHost {
  traffic(recording: Recording): void;
  image(image: Picture): void;
  script(name: string, text: string): void;
  python(script: NewScript): void;
  /** What is on the bench now. */
  wiring(): Wiring;
  panel(change: Pick<Wiring, 'chip' | 'panel'>): void;
}

/** Opens whatever is dropped on the page. */
export class Opener {
  /** The file whose traffic is on the bench. */
  readonly opened = signal<(Reading & { readonly request: FileRequest }) | undefined>(undefined);
  /** The file whose options the user is being asked for. */
  readonly question = signal<{ request: FileRequest; reason?: string } | undefined>(undefined);

  constructor(
    private readonly status: Status,
    private readonly host: OpenerHost,
  ) {}

  async open(files: readonly File[]): Promise<void> {
    const { status, host } = this;
    const [file] = files;
    if (!file) return;
    if (files.some(isPython)) return this.openPython(files);
    if (files.length > 1)
      return status.fail(
        `Cannot open ${files.length} files`,
        'Open one at a time, or a Python script with its files.',
      );
    try {
      const kind = await kindOf(file);
      const { chip, panel } = host.wiring();
      if (kind === 'panel') return host.panel(await readPanel(file, chip));
      const ownPanel = typeof panel === 'string' ? undefined : panel;
      if (kind === 'capture' || kind === 'firmware')
        return await this.read({ file, kind, wiring: {}, ownPanel });
      const read = async (): Promise<string | Picture> =>
        kind === 'script' ? readScript(file) : readImage(file);
      const content = await status.perform(`Opening ${file.name}`, read);
      if (typeof content === 'string') host.script(file.name.replace(/(.)\.m?js$/i, '$1'), content);
      else if (content) host.image(content);
    } catch (error) {
      status.fail(`Cannot open ${file.name}`, error);
    }
  }

  /** Puts a file's traffic on the bench, or says why not. */
  async read(request: FileRequest): Promise<void> {
    const { status, host } = this;
    const { name } = request.file;
    this.question.value = undefined;
    try {
      const reading = await status.perform(`Reading ${name}`, (each) => readTraffic(request, each));
      if (!reading) return;
      requireTraffic(reading.recording);
      batch(() => {
        this.opened.value = { ...reading, request };
        host.traffic(reading.recording);
      });
    } catch (error) {
      if (error instanceof ChipUnclear) return this.ask(request, error.message);
      status.fail(`Cannot open ${name}`, error, {
        label: 'Options…',
        run: () => this.ask(request),
      });
    }
  }

  /** Reads the open file again with another chip, panel, bus or clock. */
  async reopen(change: Partial<Wiring>): Promise<void> {
    const request = this.opened.value?.request;
    if (!request) return;
    if (request.kind === 'firmware' && 'clock' in change)
      return this.status.tell('The firmware sets the clock', 'Change it in the sketch.');
    const panel = change.chip ? undefined : request.wiring.panel;
    await this.read({ ...request, wiring: { ...request.wiring, panel, ...change } });
  }

  ask(request: FileRequest, reason?: string): void {
    this.question.value = { request, reason };
  }

  /** Forgets the file, and any that is being read. */
  close(): void {
    this.status.cancel();
    this.opened.value = undefined;
  }

  private async openPython(files: readonly File[]): Promise<void> {
    const what = files.length > 1 ? `${files.length} files` : files[0].name;
    try {
      const script = await this.status.perform(`Opening ${what}`, () => readProject(files));
      if (script) this.host.python(script);
    } catch (error) {
      this.status.fail(`Cannot open ${what}`, error);
    }
  }
}

/** The readers are large, so each is loaded on first use. */
async function readTraffic(request: FileRequest, progress: Progress): Promise<Reading> {
  return request.kind === 'firmware'
    ? (await import('./firmware.js')).readFirmware(request, progress)
    : (await import('./capture.js')).readCapture(request, progress);
}

function requireTraffic({ wordCount, emulator }: Recording): void {
  if (wordCount > 0) return;
  const causes = emulator.diagnostics.filter(
    ({ severity, causedBy }) => severity !== 'note' && !causedBy,
  );
  // A repair would bring the traffic out.
  if (causes.some(({ repairable }) => repairable)) return;
  const cause = causes.map(({ message }) => message).join(' ');
  throw new OledError('bad-input', cause || 'no command or data in it reaches a display');
}
