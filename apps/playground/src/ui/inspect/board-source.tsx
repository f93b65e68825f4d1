import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { chipLabel } from '../../format.js';
import type { BoardState } from '../../serial/board.js';
import { usePlayground } from '../hooks.js';

/** What has become of the board that is being watched, and what else it has printed. */
export function BoardSource({ baud, isUnplugged, traffic, output }: BoardState): JSX.Element {
  const { board, bench } = usePlayground();
  const { chip } = bench.wiring.value;
  const log = useRef<HTMLPreElement>(null);
  useLayoutEffect(() => log.current?.scrollTo(0, log.current.scrollHeight), [output]);
  return (
    <div class="source">
      <b>A board at {baud} baud</b>
      {isUnplugged && (
        <p class="warning">
          It is unplugged, and awaited. If it is not found again, press Release and then Watch.
        </p>
      )}
      {traffic === 'none' && (
        <p>
          No traffic yet. It needs lines such as <code>C A0 72</code>, and the right baud rate.
        </p>
      )}
      {traffic === 'unclear' && (
        <p class="warning">
          The traffic does not show its chip. Reset the board, or choose the chip.{' '}
          <button type="button" onClick={() => board.choose({ chip })}>
            It is the {chipLabel({ name: chip })}
          </button>
        </p>
      )}
      {traffic === 'late' && (
        <p class="warning">
          The display is off. If the board was already running, reset it.{' '}
          <button type="button" onClick={() => board.choose({ assumeSetup: true })}>
            Assume the usual set-up
          </button>
        </p>
      )}
      {output && (
        <pre ref={log} class="output" role="log" aria-label="Serial output" tabIndex={0}>
          {output}
        </pre>
      )}
    </div>
  );
}
