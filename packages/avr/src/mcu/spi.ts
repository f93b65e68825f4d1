import { spiConfig } from 'avr8js';
import { maskOf, UNO } from '../pins.js';
import type { Interrupt, Parts } from './parts.js';
import type { Shortcut, Steps } from './sequencer.js';

const { SPCR, SPSR, SPDR } = spiConfig;
// SPCR
const SPIE = 0x80;
const SPE_AND_MSTR = 0x50;
const DORD = 0x20;
const CPOL = 0x08;
const CPHA = 0x04;
const SPR = 0x03;
// SPSR
const SPIF = 0x80;
const WCOL = 0x40;
const SPI2X = 0x01;

const DIVIDERS = [4, 16, 64, 128];
const SCK = maskOf(UNO.sck);
const MOSI = maskOf(UNO.mosi);
const MISO = maskOf(UNO.miso);
/** MOSI follows its clock edge by a few nanoseconds, so a chip that samples on that edge misreads. */
const OUTPUT_DELAY_CYCLES = 1 / 8;

const TRANSFER_COMPLETE: Interrupt = {
  address: spiConfig.spiInterrupt,
  flagRegister: SPSR,
  flagMask: SPIF,
  enableRegister: SPCR,
  enableMask: SPIE,
};

/**
 * The SPI master, at pin level. avr8js hands over whole bytes, which would hide a wrong mode or bit
 * order, and a D/C# or CS# that moves too early. Only a byte with none of those goes whole.
 */
export function addSpi({ cpu, ports, sequencer, settle, sendSpi }: Parts): void {
  const { data } = cpu;
  let isBusy = false;
  let flagsSeen = 0;
  /** The transfer that is under way. */
  let [byte, control, halfPeriod, startCycle] = [0, 0, 0, 0];

  const set = (pin: number, high: boolean): void => {
    if (((ports.spiHigh & pin) !== 0) === high) return;
    ports.spiHigh ^= pin;
    settle();
  };

  function* transfer(): Steps {
    const idlesHigh = (control & CPOL) !== 0;
    const shiftsOnLeadingEdge = (control & CPHA) !== 0;
    for (let index = 0; index < 8; index++) {
      if (shiftsOnLeadingEdge) set(SCK, !idlesHigh);
      yield OUTPUT_DELAY_CYCLES;
      set(MOSI, (byte & (control & DORD ? 1 << index : 0x80 >> index)) !== 0);
      yield halfPeriod - OUTPUT_DELAY_CYCLES;
      set(SCK, shiftsOnLeadingEdge ? idlesHigh : !idlesHigh);
      yield halfPeriod;
      set(SCK, idlesHigh);
    }
    finish();
  }

  const wholeByte: Shortcut = {
    steps: transfer,
    take() {
      ports.spiHigh = (ports.spiHigh & SCK) | (byte & 1 ? MOSI : 0);
      sendSpi(startCycle, 2 * halfPeriod, control & CPOL ? 3 : 0, byte);
      finish();
    },
  };

  const mayGoWhole = (): boolean => {
    const format = control & (DORD | CPOL | CPHA);
    const isAtRest = !(ports.spiHigh & SCK) === !(control & CPOL);
    return (format === 0 || format === (CPOL | CPHA)) && isAtRest && ports.areOutputs(SCK | MOSI);
  };

  function finish(): void {
    isBusy = false;
    data[SPDR] = ports.levels & MISO ? 0xff : 0;
    cpu.setInterruptFlag(TRANSFER_COMPLETE);
  }

  // Flags clear when SPSR has been read with them set, and SPDR is then accessed.
  const accessData = (): number => {
    if (flagsSeen & SPIF) cpu.clearInterrupt(TRANSFER_COMPLETE);
    data[SPSR] &= ~flagsSeen;
    flagsSeen = 0;
    return data[SPDR];
  };

  cpu.readHooks[SPDR] = accessData;
  cpu.readHooks[SPSR] = () => {
    flagsSeen = data[SPSR] & (SPIF | WCOL);
    return data[SPSR];
  };
  cpu.writeHooks[SPSR] = (value) => {
    data[SPSR] = (data[SPSR] & ~SPI2X) | (value & SPI2X);
    return true;
  };
  cpu.writeHooks[SPCR] = (value) => {
    sequencer.showUntil(cpu.cycles);
    cpu.updateInterruptEnable(TRANSFER_COMPLETE, value);
    ports.spiPins = (value & SPE_AND_MSTR) === SPE_AND_MSTR ? SCK | MOSI : 0;
    if (!isBusy) ports.spiHigh = (ports.spiHigh & MOSI) | (value & CPOL ? SCK : 0);
    ports.isStale = true;
  };
  cpu.writeHooks[SPDR] = (value) => {
    accessData();
    if (isBusy) data[SPSR] |= WCOL;
    else if (ports.spiPins) {
      isBusy = true;
      byte = value;
      control = data[SPCR];
      startCycle = cpu.cycles + 1;
      halfPeriod = DIVIDERS[control & SPR] / (data[SPSR] & SPI2X ? 4 : 2);
      if (mayGoWhole()) sequencer.offer(wholeByte, startCycle, startCycle + 16 * halfPeriod);
      else sequencer.play(transfer(), startCycle);
    }
    return true;
  };
}
