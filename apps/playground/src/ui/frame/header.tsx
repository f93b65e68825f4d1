import type { JSX } from 'preact';
import { usePlayground } from '../hooks.js';
import { Icon } from '../icon.js';
import { MirrorButton } from './mirror-button.js';
import { Pickers } from './pickers.js';
import { SaveMenu } from './save-menu.js';
import { WatchButton } from './watch-button.js';

/** The name, the pickers, and the ways in and out. */
export function Header(): JSX.Element {
  return (
    <header>
      <h1>
        <svg viewBox="0 0 22 22" aria-hidden="true">
          {['#ff5c6c', '#45e88f', '#4d9dff'].map((fill, at) => (
            <rect key={fill} x={1 + at * 7} y="2" width="5" height="18" rx="1.5" fill={fill} />
          ))}
        </svg>
        oledkit <span>playground</span>
      </h1>
      <Pickers />
      <div class="actions">
        <OpenButton />
        <WatchButton />
        <SaveMenu />
        <MirrorButton />
      </div>
    </header>
  );
}

function OpenButton(): JSX.Element {
  const { opener } = usePlayground();
  const open = ({ currentTarget }: JSX.TargetedEvent<HTMLInputElement>): void => {
    void opener.open([...(currentTarget.files ?? [])]);
    // Choosing the same file again must count as a change.
    currentTarget.value = '';
  };
  return (
    <label class="button" title="A capture, bus log, .hex, image or script, or Python files">
      <input type="file" multiple class="unseen" onChange={open} />
      <Icon name="open" />
      <span class="button-text">Open</span>
    </label>
  );
}
