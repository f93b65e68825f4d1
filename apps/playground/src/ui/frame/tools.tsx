import type { JSX } from 'preact';
import { TABS } from '../../app/playground.js';
import { CommandsTab } from '../commands/commands-tab.js';
import { DrawTab } from '../draw/draw-tab.js';
import { usePlayground } from '../hooks.js';
import { InspectTab } from '../inspect/inspect-tab.js';
import { SignalsTab } from '../signals/signals-tab.js';

const PANES = { Draw: DrawTab, Commands: CommandsTab, Inspect: InspectTab, Signals: SignalsTab };

/** The four tools, one at a time. */
export function Tools(): JSX.Element {
  const { tab } = usePlayground();
  const onKeyDown = (event: KeyboardEvent): void => {
    const at = TABS.indexOf(tab.value);
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    tab.value = TABS[(to + TABS.length) % TABS.length];
    document.getElementById(`tab-${tab.value}`)?.focus();
  };
  return (
    <section class="tools card" aria-label="Tools">
      <div role="tablist" aria-label="Tool" onKeyDown={onKeyDown}>
        {TABS.map((name) => (
          <button
            key={name}
            id={`tab-${name}`}
            type="button"
            role="tab"
            aria-selected={name === tab.value}
            aria-controls={`pane-${name}`}
            tabIndex={name === tab.value ? 0 : -1}
            onClick={() => (tab.value = name)}
          >
            {name}
            {name === 'Inspect' && <ProblemCount />}
          </button>
        ))}
      </div>
      {TABS.map((name) => {
        const [Pane, isShown] = [PANES[name], name === tab.value];
        return (
          <div
            key={name}
            id={`pane-${name}`}
            role="tabpanel"
            aria-labelledby={`tab-${name}`}
            hidden={!isShown}
          >
            {/* The editor stays, and its undo history with it. */}
            {(isShown || name === 'Draw') && <Pane />}
          </div>
        );
      })}
    </section>
  );
}

function ProblemCount(): JSX.Element | null {
  const { bench } = usePlayground();
  const problems = bench.diagnostics.value.filter(
    ({ severity, causedBy }) => severity !== 'note' && !causedBy,
  );
  if (problems.length === 0) return null;
  const worst = problems.some(({ severity }) => severity === 'error') ? 'error' : 'warning';
  return (
    <span class={`badge ${worst}`}>
      {problems.length}
      <span class="unseen"> to look at</span>
    </span>
  );
}
