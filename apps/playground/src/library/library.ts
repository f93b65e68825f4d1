import { batch, computed, signal, type ReadonlySignal } from '@preact/signals';
import type { Example } from '../examples/examples.js';
import type { NewScript, OwnScript, Store } from './store.js';

const BLANK = `const surface = createSurface(display);
surface.text('Hello', { x: 2, y: 2 });
await display.show(surface);
`;

/** The examples and the user's own scripts, and which is in the editor. No edit replaces another. */
export class Library {
  readonly scripts = signal<readonly OwnScript[]>([]);
  /** How many stored scripts this playground cannot read. */
  readonly unreadable: number;
  /** Counts the times that the editor was given another script. A fork is not one. */
  readonly opened = signal(0);
  /** The ids of scripts whose last change the browser would not store. */
  readonly unsaved = signal<ReadonlySet<string>>(new Set());
  private readonly openId = signal('');
  /** Each script as this page last stored or read it. */
  private readonly stored = new Map<string, OwnScript>();

  /** What is in the editor. */
  readonly open: ReadonlySignal<OwnScript | Example> = computed(
    () => this.find(this.openId.value) ?? this.examples[0],
  );

  constructor(
    private readonly store: Store,
    readonly examples: readonly Example[],
  ) {
    const { scripts, unreadable } = store.list();
    this.scripts.value = scripts;
    this.unreadable = unreadable;
    for (const script of scripts) this.stored.set(script.id, script);
    const { open = '' } = store.readPlace();
    this.openId.value = this.find(open)?.id ?? scripts[0]?.id ?? '';
  }

  /** The example in the editor, if it is one. */
  get example(): Example | undefined {
    return this.examples.find(({ id }) => id === this.open.value.id);
  }

  choose(id: string): void {
    batch(() => {
      this.point(id);
      this.opened.value++;
    });
  }

  /** Adds a script and opens it. */
  create(name = 'Untitled', text = BLANK, python?: NewScript['python']): void {
    this.choose(this.add({ name, text, python }));
  }

  /** Saves the editor's text. An example, or a script that another tab has changed, is forked. */
  edit(text: string): void {
    const { id, name, python } = this.open.value;
    const before = this.stored.get(id);
    batch(() => {
      if (this.example)
        this.point(this.add({ name: `My ${python ? name : name.toLowerCase()}`, text, python }));
      else if (before && this.store.hasChanged(before))
        this.point(this.add({ name, text, python }));
      else this.put({ id, name, text, python });
    });
  }

  rename(name: string): void {
    if (this.example || !name.trim()) return;
    batch(() => {
      this.edit(this.open.value.text);
      this.put({ ...this.open.value, name: name.trim() });
    });
  }

  /** Deletes the open script, and opens the first example. */
  remove(): void {
    const { id } = this.open.value;
    const before = this.stored.get(id);
    if (before && !this.store.hasChanged(before)) this.store.remove(id);
    batch(() => {
      this.scripts.value = this.scripts.value.filter((script) => script.id !== id);
      this.markSaved(id, true);
      this.choose(this.examples[0].id);
    });
  }

  private find(id: string): OwnScript | Example | undefined {
    return [...this.scripts.value, ...this.examples].find((each) => each.id === id);
  }

  private point(id: string): void {
    this.openId.value = id;
    this.store.savePlace({ open: id });
  }

  private add({ name: wanted, ...script }: NewScript): string {
    const taken = new Set(this.scripts.value.map(({ name }) => name));
    let name = wanted;
    for (let copy = 2; taken.has(name); copy++) name = `${wanted} ${copy}`;
    const id = crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
    this.put({ id, name, ...script });
    return id;
  }

  private put(script: OwnScript): void {
    const scripts = this.scripts.value;
    this.scripts.value = scripts.some(({ id }) => id === script.id)
      ? scripts.map((each) => (each.id === script.id ? script : each))
      : [...scripts, script];
    const isSaved = this.store.save(script);
    if (isSaved) this.stored.set(script.id, script);
    this.markSaved(script.id, isSaved);
  }

  private markSaved(id: string, isSaved: boolean): void {
    const others = [...this.unsaved.value].filter((each) => each !== id);
    this.unsaved.value = new Set(isSaved ? others : [...others, id]);
  }
}
