import { printable } from '@oledkit/core/text';
import type { JSX } from 'preact';
import { counted } from '../../format.js';
import { fileOf, MISTAKES } from '../../inspect/mistakes.js';
import { Select } from '../controls.js';
import { usePlayground } from '../hooks.js';
import { BoardSource } from './board-source.js';
import { Diagnostics } from './diagnostics.js';
import { EntryList } from './entry-list.js';

/** The traffic as decoded commands, and what is wrong with it. */
export function InspectTab(): JSX.Element {
  const { opener } = usePlayground();
  const opened = opener.opened.value;
  const openMistake = (at: string): void => {
    const mistake = MISTAKES[Number(at)];
    void opener.read({ file: fileOf(mistake), kind: 'capture', wiring: {}, story: mistake.story });
  };
  const example = MISTAKES.findIndex(({ story }) => story === opened?.request.story);
  return (
    <>
      <div class="toolbar">
        <Select label="Common mistakes" isBare value={String(example)} onChoose={openMistake}>
          <option value="-1" disabled>
            Common mistakes
          </option>
          {MISTAKES.map(({ name }, at) => (
            <option key={name} value={at}>
              {name}
            </option>
          ))}
        </Select>
        <span class="spacer" />
        {opened && example < 0 && (
          <button type="button" onClick={() => opener.ask(opened.request)}>
            File options
          </button>
        )}
      </div>
      <div class="findings">
        <Source />
        <Diagnostics />
      </div>
      <EntryList />
      <Footer />
    </>
  );
}

function Source(): JSX.Element {
  const { opener, board } = usePlayground();
  const opened = opener.opened.value;
  if (board.state.value) return <BoardSource {...board.state.value} />;
  if (!opened) {
    return (
      <p class="source">
        This is the traffic so far. Drop a file anywhere to see its own: a sigrok session, a VCD, a
        Saleae CSV, a bus log or an Arduino <code>.hex</code>.
      </p>
    );
  }
  const { request, summary, serial, seemsLate } = opened;
  if (request.story) return <p class="source">{request.story}</p>;
  return (
    <div class="source">
      <b>{printable(request.file.name)}</b>
      {summary.map((line) => (
        <p key={line}>{line}</p>
      ))}
      {seemsLate && (
        <p class="warning">
          It seems to start after the display was set up.{' '}
          <button type="button" onClick={() => void opener.read({ ...request, assumeSetup: true })}>
            Assume the usual set-up
          </button>
        </p>
      )}
      {serial && (
        <pre class="output" role="log" aria-label="Serial output" tabIndex={0}>
          {serial}
        </pre>
      )}
    </div>
  );
}

function Footer(): JSX.Element {
  const { entries, isFull } = usePlayground().bench.calm.value.recording;
  return (
    <div class="footer">
      <span>{counted(entries.length, 'entry', 'entries')}</span>
      {isFull ? (
        <span class="warning">The list is full. The panel and diagnostics go on.</span>
      ) : (
        <span>Choose one to see that moment</span>
      )}
    </div>
  );
}
