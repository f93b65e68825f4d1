import { BUSES, type Bus } from '@oledkit/core';
import { printable } from '@oledkit/core/text';
import type { JSX } from 'preact';
import { CHIPS } from '../../bench/wiring.js';
import { DEFAULT_SECONDS, MOST_SECONDS, type FileRequest } from '../../files/request.js';
import { busLabel, chipLabel } from '../../format.js';
import { Dialog, submitting } from '../controls.js';
import { usePlayground } from '../hooks.js';

/** Asks for what a file does not say about itself. */
export function FileDialog(): JSX.Element | null {
  const { opener } = usePlayground();
  if (!opener.question.value) return null;
  const { request, reason } = opener.question.value;
  const { file, kind, wiring } = request;
  const open = submitting((field) => {
    const chip = field('chip') || undefined;
    const panel = chip === wiring.chip ? wiring.panel : undefined;
    const inHz = (name: string): number | undefined => Number(field(name)) * 1e6 || undefined;
    void opener.read({
      ...request,
      wiring: { ...wiring, chip, panel, bus: (field('bus') || undefined) as Bus | undefined },
      pins: field('pins') || undefined,
      sampleRate: inHz('sampleRate'),
      assumeSetup: field('assumeSetup') !== '',
      seconds: Number(field('seconds')) || undefined,
      cpuClock: inHz('cpuClock'),
    });
  });
  const buses = kind === 'firmware' ? (['spi4', 'spi3', 'i2c'] as const) : BUSES;
  const pins = kind === 'firmware' ? 'dc=8,cs=10,res=9' : 'clk=D0,mosi=D1,dc=D2';
  return (
    <Dialog
      title={`Open ${printable(file.name)}`}
      onClose={() => (opener.question.value = undefined)}
    >
      <p>{reason ?? 'Whatever you leave open is worked out from the file.'}</p>
      <form class="options" onSubmit={open}>
        <Choice
          label="Chip"
          name="chip"
          chosen={wiring.chip}
          among={CHIPS.map((chip) => [chip.name, chipLabel(chip)])}
        />
        <Choice
          label="Bus"
          name="bus"
          chosen={wiring.bus}
          among={buses.map((bus) => [bus, busLabel(bus)])}
        />
        <label class="wide">
          Pins
          <input
            name="pins"
            defaultValue={request.pins}
            placeholder={pins}
            spellcheck={false}
            autocapitalize="off"
          />
        </label>
        {kind === 'firmware' ? <FirmwareOptions {...request} /> : <CaptureOptions {...request} />}
        <button class="primary wide">Open</button>
      </form>
    </Dialog>
  );
}

interface ChoiceProps {
  label: string;
  name: string;
  chosen: string | undefined;
  among: readonly (readonly [value: string, text: string])[];
}

function Choice({ label, name, chosen, among }: ChoiceProps): JSX.Element {
  return (
    <label>
      {label}
      <select name={name}>
        <option value="">From the file</option>
        {among.map(([value, text]) => (
          <option key={value} value={value} selected={value === chosen}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

function CaptureOptions({ sampleRate, assumeSetup }: FileRequest): JSX.Element {
  return (
    <>
      <label class="wide">
        Sample rate in MHz, if the file has none
        <input
          name="sampleRate"
          type="number"
          min="0"
          step="any"
          defaultValue={sampleRate && sampleRate / 1e6}
        />
      </label>
      <label class="wide check">
        <input name="assumeSetup" type="checkbox" defaultChecked={assumeSetup} />
        It starts late: send the usual set-up first
      </label>
    </>
  );
}

function FirmwareOptions({ seconds = DEFAULT_SECONDS, cpuClock = 16e6 }: FileRequest): JSX.Element {
  return (
    <>
      <label>
        Seconds to run
        <input
          name="seconds"
          type="number"
          min="0.01"
          max={MOST_SECONDS}
          step="any"
          defaultValue={seconds}
        />
      </label>
      <label>
        CPU clock in MHz
        <input
          name="cpuClock"
          type="number"
          min="1"
          max="20"
          step="any"
          defaultValue={cpuClock / 1e6}
        />
      </label>
    </>
  );
}
