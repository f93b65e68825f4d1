import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { whyNoSerial } from '../../serial/port.js';
import { Dialog, submitting } from '../controls.js';
import { usePlayground } from '../hooks.js';
import { Icon } from '../icon.js';

const USUAL_RATES = [9600, 57_600, 115_200, 230_400, 460_800, 921_600, 2_000_000];

/** Starts and stops watching a board's serial port, or says why it cannot be done. */
export function WatchButton(): JSX.Element {
  const playground = usePlayground();
  const isOpen = useSignal(false);
  const baud = useSignal(115_200);
  const isOn = playground.board.state.value !== undefined;
  const close = (): void => void (isOpen.value = false);
  const start = submitting((field) => {
    close();
    void playground.watchBoard((baud.value = Number(field('baud'))));
  });
  const reason = whyNoSerial();
  return (
    <>
      <button
        type="button"
        class={isOn ? 'primary' : ''}
        title={isOn ? 'Let go of the serial port' : 'Watch a board through its serial port'}
        aria-haspopup={isOn ? undefined : 'dialog'}
        onClick={() => (isOn ? playground.board.close() : (isOpen.value = true))}
      >
        <Icon name={isOn ? 'stop' : 'watch'} />
        <span class="button-text">{isOn ? 'Release' : 'Watch'}</span>
      </button>
      {isOpen.value && (
        <Dialog title="Watch a board" onClose={close}>
          <p>
            Have the firmware print what it sends to its display, as lines such as{' '}
            <code>C A0 72</code> for commands and <code>D F8 00</code> for data. Its other output
            may come between them.
          </p>
          {reason ? (
            <p>{reason}</p>
          ) : (
            <form class="options" onSubmit={start}>
              <label class="wide">
                Baud rate
                <input
                  name="baud"
                  type="number"
                  required
                  min="50"
                  max="50000000"
                  list="baud-rates"
                  defaultValue={baud.value}
                />
              </label>
              <datalist id="baud-rates">
                {USUAL_RATES.map((rate) => (
                  <option key={rate} value={rate} />
                ))}
              </datalist>
              <button class="primary wide">Choose the port</button>
            </form>
          )}
        </Dialog>
      )}
    </>
  );
}
