import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { usePlayground } from '../hooks.js';

/** Takes files that are dropped or pasted anywhere on the page. */
export function DropZone(): JSX.Element | null {
  const { opener } = usePlayground();
  // Each element that a drag crosses is entered before the last one is left.
  const depth = useSignal(0);
  useLayoutEffect(() => {
    const ending = new AbortController();
    // Capturing keeps a file from the editor, which would paste its text into the script.
    const options = { capture: true, signal: ending.signal };
    const onFiles = (handle: (files: File[]) => unknown) => (event: DragEvent | ClipboardEvent) => {
      const transfer = 'dataTransfer' in event ? event.dataTransfer : event.clipboardData;
      if (!transfer?.types.includes('Files')) return;
      if (event.type === 'paste' && transfer.types.includes('text/plain')) return;
      event.preventDefault();
      event.stopPropagation();
      handle([...transfer.files]);
    };
    const open = onFiles((files) => {
      depth.value = 0;
      void opener.open(files);
    });
    addEventListener(
      'dragenter',
      onFiles(() => depth.value++),
      options,
    );
    addEventListener(
      'dragleave',
      onFiles(() => depth.value--),
      options,
    );
    addEventListener(
      'dragover',
      onFiles(() => undefined),
      options,
    );
    addEventListener('drop', open, options);
    addEventListener('paste', open, options);
    return () => ending.abort();
  }, [opener, depth]);
  if (depth.value <= 0) return null;
  return (
    <div class="drop-zone">
      <b>Drop it here</b>
      <p>
        A logic capture, a bus log, firmware for an Uno, an image, a panel file, a script, or a
        MicroPython program’s files
      </p>
    </div>
  );
}
