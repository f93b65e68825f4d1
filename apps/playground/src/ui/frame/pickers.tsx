import type { Bus } from '@oledkit/core';
import { formatFrequency } from '@oledkit/core/text';
import type { JSX } from 'preact';
import { busesOf, chipOf, CHIPS, clockChoices, ratingOf } from '../../bench/wiring.js';
import { busLabel, chipLabel } from '../../format.js';
import { Select } from '../controls.js';
import { usePlayground } from '../hooks.js';

/** Chooses the chip, the panel, the bus and its clock. */
export function Pickers(): JSX.Element {
  const playground = usePlayground();
  const wiring = playground.bench.wiring.value;
  const chip = chipOf(wiring);
  const rating = ratingOf(wiring);
  // A file may use a bus that the chip lacks.
  const buses = [...new Set([...busesOf(chip), wiring.bus])];
  const chooseClock = (hz: string): void =>
    playground.rewire({ clock: hz ? Number(hz) : undefined });
  return (
    <div class="pickers">
      <Select label="Chip" value={chip.name} onChoose={(name) => playground.rewire({ chip: name })}>
        {CHIPS.map((each) => (
          <option key={each.name} value={each.name} title={each.description}>
            {chipLabel(each)}
          </option>
        ))}
      </Select>
      <Select
        label="Panel"
        value={typeof wiring.panel === 'string' ? wiring.panel : ''}
        onChoose={(panel) => playground.rewire({ panel })}
      >
        {typeof wiring.panel === 'object' && <option value="">{wiring.panel.name} (file)</option>}
        {chip.panels.map(({ name, description }) => (
          <option key={name} value={name} title={description}>
            {name}
          </option>
        ))}
      </Select>
      <Select
        label="Bus"
        value={wiring.bus}
        onChoose={(bus) => playground.rewire({ bus: bus as Bus })}
      >
        {buses.map((bus) => (
          <option key={bus} value={bus}>
            {busLabel(bus)}
          </option>
        ))}
      </Select>
      <Select label="Clock" value={String(wiring.clock ?? '')} onChoose={chooseClock}>
        <option value="">{rating ? `${formatFrequency(rating)} max` : 'Default'}</option>
        {clockChoices(wiring).map((hz) => (
          <option key={hz} value={hz}>
            {formatFrequency(hz)}
          </option>
        ))}
      </Select>
    </div>
  );
}
