import type { Diagnostic } from '@oledkit/core';
import { groupDiagnostics } from '@oledkit/core/text';
import { Fragment, type JSX } from 'preact';
import { counted, formatCount } from '../../format.js';
import { Switch } from '../controls.js';
import { usePlayground } from '../hooks.js';
import { Icon } from '../icon.js';

/** What is wrong with the traffic: the causes first, and what only follows from them folded. */
export function Diagnostics(): JSX.Element {
  const diagnostics = usePlayground().bench.diagnostics.value;
  const { causes, following } = groupDiagnostics(diagnostics);
  return (
    <>
      <RepairSwitch />
      {diagnostics.length === 0 && <p class="all-clear">No mistakes in this traffic.</p>}
      {causes.map((group) => (
        <Fragment key={group.title}>
          <h3>{group.title}</h3>
          <List label={group.title} diagnostics={group.diagnostics} />
        </Fragment>
      ))}
      {following.length > 0 && (
        <details>
          <summary>
            <Icon name="down" />
            {counted(following.length, 'more only follows', 'more only follow')}
          </summary>
          <List label="What only follows" diagnostics={following} />
        </details>
      )}
    </>
  );
}

/** Offers to read a file again as if its fault of the bus were put right. */
function RepairSwitch(): JSX.Element | null {
  const { bench, opener } = usePlayground();
  const request = opener.opened.value?.request;
  if (request?.kind !== 'capture') return null;
  const isOn = request.repair === true;
  if (!isOn && !bench.diagnostics.value.some(({ repairable }) => repairable)) return null;
  return (
    <Switch isOn={isOn} onFlip={(repair) => void opener.read({ ...request, repair })}>
      Repair the bus: show the picture that was meant
    </Switch>
  );
}

interface ListProps {
  label: string;
  diagnostics: readonly Diagnostic[];
}

/** Each diagnostic leads to the command that caused it. */
function List({ label, diagnostics }: ListProps): JSX.Element {
  const { bench } = usePlayground();
  return (
    <ul class="diagnostics" aria-label={label}>
      {diagnostics.map(({ code, severity, message, count, at, causedBy }, index) => (
        <li key={index}>
          <button type="button" onClick={() => void bench.select(bench.recording.entryAt(at))}>
            <span class={severity}>
              <b>{severity}</b> <code>{code}</code>
            </span>{' '}
            <small>
              {causedBy && `from ${causedBy} `}
              {at.line !== undefined && `line ${formatCount(at.line)} `}
              {count > 1 && `×${formatCount(count)}`}
            </small>{' '}
            <span class="message">{message}</span>
          </button>
        </li>
      ))}
    </ul>
  );
}
