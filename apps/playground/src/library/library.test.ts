import { describe, expect, it } from 'vitest';
import { STORAGE as VERSION_1 } from '#test/first-release.js';
import { runOnBench } from '../../test/bench.js';
import { Library } from './library.js';
import { Store } from './store.js';

const EXAMPLES = [{ id: 'welcome', name: 'Welcome', text: '// hello' }];

function visit(items, { isFull = false } = {}) {
  const store = new Store(() => ({
    get length() {
      return Object.keys(items).length;
    },
    key: (at) => Object.keys(items)[at],
    getItem: (key) => items[key] ?? null,
    setItem(key, value) {
      if (isFull) throw new DOMException('full', 'QuotaExceededError');
      items[key] = value;
    },
    removeItem: (key) => delete items[key],
  }));
  return { store, library: new Library(store, EXAMPLES) };
}

const textsIn = (items) => visit(items).library.scripts.value.map(({ text }) => text);

describe('the stored format', () => {
  it('opens what version 1 stored, and runs it', async () => {
    const { store, library } = visit({ ...VERSION_1 });
    expect(library.open.value).toEqual({
      id: 'k3x9',
      name: 'Card',
      text: expect.stringMatching(/^\/\/ Saved by the first release: é ☃\n/),
    });
    const { failure, frames, log } = await runOnBench(library.open.value.text, store.readPlace());
    expect([failure, frames.length, log]).toEqual([undefined, 1, ['ssd1357 64 function']]);
    expect(store.readPlace()).toMatchObject({
      chip: 'ssd1357',
      panel: '64x64',
      bus: 'spi3',
      clock: 1e6,
    });
  });

  it('writes version 1', () => {
    const items = { ...VERSION_1 };
    visit(items).library.edit('x');
    expect(items).toEqual({
      ...VERSION_1,
      'oledkit.playground.script.k3x9': '{"version":1,"name":"Card","text":"x"}',
    });
  });

  it('keeps the files of a MicroPython script through an edit and a rename', () => {
    const record = { version: 1, name: 'a.py', text: '', python: { files: { logo: '\0\xff' } } };
    const items = {
      'oledkit.playground.script.a': JSON.stringify(record),
      'oledkit.playground.place': '{"version":1,"open":"a"}',
    };
    const { library } = visit(items);
    library.edit('x');
    library.rename('b');
    expect(library.open.value.python).toEqual(record.python);
    const stored = JSON.parse(items['oledkit.playground.script.a']);
    expect(stored).toEqual({ ...record, name: 'b', text: 'x' });
  });

  it('keeps keys that a later release added to a script', () => {
    const items = {
      'oledkit.playground.script.a': '{"version":1,"name":"A","text":"","tags":[7]}',
    };
    visit(items).library.edit('x');
    expect(JSON.parse(items['oledkit.playground.script.a'])).toMatchObject({
      text: 'x',
      tags: [7],
    });
  });

  it.each([
    '{"version":2,"name":"A","text":"new"}',
    '{"version":1,"name":"A","te',
    '{"version":1}',
    '{"version":1,"name":"A","text":"","python":{"files":{"a":7}}}',
    'null',
    '',
  ])('leaves %j as it is, whatever the user does', (record) => {
    const unreadable = {
      'oledkit.playground.script.a': record,
      'oledkit.playground.place': '{"version":2}',
    };
    const items = { ...unreadable };
    const { library } = visit(items);
    expect(library.unreadable).toBe(1);
    library.edit('mine');
    library.rename('A');
    expect(textsIn(items)).toEqual(['mine']);
    library.remove();
    expect(items).toEqual(unreadable);
  });
});

describe('the library', () => {
  it('makes a new copy each time that an example is edited', () => {
    const items = {};
    const { library } = visit(items);
    library.edit('one');
    library.edit('one more');
    library.choose('welcome');
    library.edit('two');
    expect(textsIn(items)).toEqual(['one more', 'two']);
    expect(visit(items).library.open.value).toMatchObject({ name: 'My welcome 2', text: 'two' });
  });

  it('keeps both versions when two tabs edit one script', () => {
    const items = { ...VERSION_1 };
    const [first, second] = [visit(items).library, visit(items).library];
    first.edit('first');
    second.edit('second');
    expect(textsIn(items)).toEqual(['first', 'second']);
  });

  it('does not delete what another tab has changed', () => {
    const items = { ...VERSION_1 };
    const stale = visit(items).library;
    visit(items).library.edit('newer');
    stale.remove();
    expect(textsIn(items)).toEqual(['newer']);
  });

  it('says so when storage is full, and keeps both the old text and the new', () => {
    const items = { ...VERSION_1 };
    const { library } = visit(items, { isFull: true });
    library.edit('longer');
    expect([...library.unsaved.value]).toEqual(['k3x9']);
    expect(library.open.value.text).toBe('longer');
    expect(items).toEqual(VERSION_1);
  });

  it('works where the browser blocks storage', () => {
    const blocked = new Store(() => {
      throw new DOMException('blocked', 'SecurityError');
    });
    const library = new Library(blocked, EXAMPLES);
    library.edit('mine');
    expect(library.open.value.text).toBe('mine');
    expect(library.unsaved.value.size).toBe(1);
  });
});
