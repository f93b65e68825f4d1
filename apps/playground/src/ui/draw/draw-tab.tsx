import { printable } from '@oledkit/core/text';
import { effect } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { chipOf } from '../../bench/wiring.js';
import { usePlayground } from '../hooks.js';
import { Editor } from './editor.js';
import { ScriptBar } from './script-bar.js';

/** The script in its editor, and what it has to say. */
export function DrawTab(): JSX.Element {
  const playground = usePlayground();
  const parent = useRef<HTMLDivElement>(null);
  const editor = useRef<Editor>();
  useLayoutEffect(() => {
    if (!parent.current) return undefined;
    const { bench, library, runner } = playground;
    const made = (editor.current = new Editor(parent.current, {
      chip: () => chipOf(bench.wiring.value),
      edit: (text) => library.edit(text),
      run: () => playground.run(),
    }));
    const stops = [
      library.opened.subscribe(() => made.open(library.open.peek())),
      effect(() => made.mark(runner.failure.value)),
    ];
    return () => {
      for (const stop of stops) stop();
      made.destroy();
    };
  }, [playground]);
  return (
    <>
      <ScriptBar />
      <div ref={parent} class="editor" />
      <Log />
      <Failure goTo={(line) => editor.current?.goTo(line)} />
      <Footer />
    </>
  );
}

function Log(): JSX.Element | null {
  const lines = usePlayground().runner.log.value;
  const log = useRef<HTMLPreElement>(null);
  useLayoutEffect(() => log.current?.scrollTo(0, log.current.scrollHeight), [lines]);
  if (lines.length === 0) return null;
  return (
    <pre
      ref={log}
      class="output"
      role="log"
      aria-label="Console output"
      aria-live="off"
      tabIndex={0}
    >
      {lines.join('\n')}
    </pre>
  );
}

function Failure({ goTo }: { goTo: (line: number) => void }): JSX.Element | null {
  const failure = usePlayground().runner.failure.value;
  if (!failure) return null;
  const { line, message } = failure;
  return (
    <p class="failure" role="alert">
      {line !== undefined && (
        <button type="button" onClick={() => goTo(line)}>
          Line {line}
        </button>
      )}
      <span>{message}</span>
    </p>
  );
}

function Footer(): JSX.Element {
  const { bench, library, opener, runner } = usePlayground();
  const status = runner.status.value;
  const { python } = library.open.value;
  const isHeld = status === 'running' && bench.selection.value !== undefined && !python;
  const shown = isHeld ? 'held' : status;
  const files = Object.keys(python?.files ?? {});
  const isUnsaved = library.unsaved.value.has(library.open.value.id);
  return (
    <div class="footer">
      <span class={`run-status ${shown}`} role="status">
        <span class="swatch" />
        {shown}
      </span>
      {opener.opened.value && <span>The panel shows a file until you Run</span>}
      {files.length > 0 && <span>With {printable(files.join(', '))}</span>}
      {isUnsaved ? (
        <span class="warning" role="alert">
          This browser will not store the script. Use Save to keep it.
        </span>
      ) : (
        <span>{library.example ? 'Editing makes your own copy' : 'Saved in this browser'}</span>
      )}
    </div>
  );
}
