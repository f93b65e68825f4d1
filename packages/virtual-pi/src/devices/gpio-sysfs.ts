// /sys/class/gpio, after drivers/gpio/gpiolib-sysfs.c.
import { quote } from '@oledkit/core/text';
import { ABI } from '@oledkit/linux-abi';
import { CallError } from '../errno.js';
import type { Attribute } from './attribute.js';
import type { Claim, GpioLines } from './gpio-lines.js';

/** Raspberry Pi OS numbered the lines from 0 before Linux 6.6, and from here since. Both are served. */
const NEW_BASE = 512;
const { GPIO_V2_LINE_FLAG_INPUT: INPUT, GPIO_V2_LINE_FLAG_OUTPUT: OUTPUT } = ABI;

/** Where the folders of exported lines come and go. */
export interface SysfsFolders {
  add(name: string, attributes: Readonly<Record<string, Attribute>>): void;
  remove(name: string): void;
}

/** The attributes `export` and `unexport`. */
export function gpioClass(lines: GpioLines, folders: SysfsFolders): Record<string, Attribute> {
  const exported = new Map<number, Claim>();
  // Programs export and unexport without looking first, so neither refusal has a reason to report.
  return {
    export: {
      store(text) {
        const number = parseNumber(text);
        if (exported.has(number)) throw new CallError('EBUSY');
        const offset = number >= NEW_BASE ? number - NEW_BASE : number;
        const [claim] = lines.request([offset], 'sysfs', [{ flags: 0, isActive: false }]);
        exported.set(number, claim);
        const attributes = lineAttributes(lines, () => {
          if (exported.get(number) === claim) return claim;
          throw new CallError('ENODEV', 'its line has been unexported');
        });
        folders.add(`gpio${number}`, attributes);
      },
    },
    unexport: {
      store(text) {
        const number = parseNumber(text);
        const claim = exported.get(number);
        if (!claim) throw new CallError('EINVAL');
        exported.delete(number);
        lines.release([claim]);
        folders.remove(`gpio${number}`);
      },
    },
  };
}

function lineAttributes(lines: GpioLines, claim: () => Claim): Record<string, Attribute> {
  let isActiveLow = false;
  return {
    direction: {
      show: () => (lines.info(claim().offset).flags & OUTPUT ? 'out' : 'in'),
      store(text) {
        if (!/^(in|out|low|high)$/.test(text)) throw badWord('in, out, low or high', text);
        const config = { flags: text === 'in' ? INPUT : OUTPUT, isActive: text === 'high' };
        lines.configure([claim()], [config]);
      },
    },
    value: {
      show: () => String(Number(lines.get(claim()) !== isActiveLow)),
      store: (text) => lines.set([claim()], [(parseNumber(text) !== 0) !== isActiveLow]),
    },
    active_low: {
      show: () => String(Number(isActiveLow)),
      store: (text) => void (isActiveLow = parseNumber(text) !== 0),
    },
    edge: {
      show: () => 'none',
      store(text) {
        if (text === 'none') return;
        if (!/^(rising|falling|both)$/.test(text))
          throw badWord('none, rising, falling or both', text);
        throw new CallError('EIO', 'the virtual Pi gives edges only through /dev/gpiochip0');
      },
    },
  };
}

/** As `kstrtol` reads it: decimal, or hexadecimal after 0x, or octal after 0. */
function parseNumber(text: string): number {
  if (!/^\+?([1-9]\d*|0[0-7]*|0x[\da-f]+)$/i.test(text)) throw badWord('a number', text);
  return parseInt(text, /^\+?0\d/.test(text) ? 8 : undefined);
}

function badWord(wanted: string, text: string): CallError {
  return new CallError('EINVAL', `it takes ${wanted}, not ${quote(text)}`);
}
