import type { Wiring } from '../bench/wiring.js';

/** The part of `localStorage` that is used. */
export type KeyValues = Pick<Storage, 'length' | 'key' | 'getItem' | 'setItem' | 'removeItem'>;

/** A script, before it has a place in the library. */
export interface NewScript {
  readonly name: string;
  readonly text: string;
  /** Present if it is MicroPython. Its files are by name, with a character for each byte. */
  readonly python?: { readonly files: Readonly<Record<string, string>> };
}

/** One of the user's own scripts. */
export interface OwnScript extends NewScript {
  readonly id: string;
}

/** Where the user left off. */
export interface Place extends Partial<Wiring> {
  /** The id of a script or of an example. */
  readonly open?: string;
  /** Still true at the next start if the page died while a script ran. */
  readonly running?: boolean;
}

// The stored form is a promise: every later playground reads it. Each script has a key of its own,
// so that one which cannot be read is never touched and costs none of the others.
const VERSION = 1;
const SCRIPT_PREFIX = 'oledkit.playground.script.';
const PLACE_KEY = 'oledkit.playground.place';

/** The user's scripts in the browser's storage. Whatever it cannot read, it leaves as it is. */
export class Store {
  /** `storage` is a function because a browser that blocks storage throws at the first mention. */
  constructor(private readonly storage: () => KeyValues) {}

  /** Every script by name, and how many more are damaged or from a newer playground. */
  list(): { scripts: OwnScript[]; unreadable: number } {
    const ids = this.keys().flatMap((key) =>
      key.startsWith(SCRIPT_PREFIX) ? [key.slice(SCRIPT_PREFIX.length)] : [],
    );
    const scripts = ids.flatMap((id) => this.readScript(id) ?? []);
    scripts.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
    return { scripts, unreadable: ids.length - scripts.length };
  }

  /** Tells whether something else, such as another tab, has changed a script since it was saved. */
  hasChanged({ id, text }: OwnScript): boolean {
    return this.get(SCRIPT_PREFIX + id) !== null && this.readScript(id)?.text !== text;
  }

  /** Returns false if the browser would not store it. */
  save({ id, ...script }: OwnScript): boolean {
    return this.write(SCRIPT_PREFIX + id, { ...this.read(SCRIPT_PREFIX + id), ...script });
  }

  remove(id: string): void {
    if (this.readScript(id)) this.storage().removeItem(SCRIPT_PREFIX + id);
  }

  /** Its values are unchecked: pass them through `settleWiring`. */
  readPlace(): Place {
    return this.read(PLACE_KEY) ?? {};
  }

  savePlace(place: Place): void {
    if (this.get(PLACE_KEY) !== null && !this.read(PLACE_KEY)) return;
    this.write(PLACE_KEY, { ...this.read(PLACE_KEY), ...place });
  }

  private readScript(id: string): OwnScript | undefined {
    const { name, text, python } = this.read(SCRIPT_PREFIX + id) ?? {};
    if (typeof name !== 'string' || typeof text !== 'string') return undefined;
    if (python === undefined) return { id, name, text };
    const files = (python as OwnScript['python'])?.files;
    const isWhole = files && Object.values(files).every((each) => typeof each === 'string');
    return isWhole ? { id, name, text, python: { files } } : undefined;
  }

  private read(key: string): Record<string, unknown> | undefined {
    const record = attempt(() => JSON.parse(this.get(key) ?? '') as Record<string, unknown> | null);
    return record?.version === VERSION ? record : undefined;
  }

  private write(key: string, record: object): boolean {
    const store = (): true => {
      this.storage().setItem(key, JSON.stringify({ version: VERSION, ...record }));
      return true;
    };
    return attempt(store) ?? false;
  }

  private get(key: string): string | null {
    return attempt(() => this.storage().getItem(key)) ?? null;
  }

  private keys(): string[] {
    const storage = attempt(this.storage);
    return Array.from({ length: storage?.length ?? 0 }, (_, at) => storage?.key(at) ?? '');
  }
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
