import type { TextFile } from '../input/text.js';
import type { LevelFile } from '../levels/level-file.js';
import { textPasses } from '../levels/text-levels.js';
import type { CaptureOptions } from '../types.js';
import { readVcdHeader } from './header.js';
import { ValueReader } from './values.js';

/** Tells whether text starts as a VCD does. */
export function isVcd(head: string): boolean {
  return /^[ \t]*\$(date|version|comment|timescale|scope|var)\s/im.test(head);
}

/** Opens a Value Change Dump. */
export async function openVcd(file: TextFile, options: CaptureOptions): Promise<LevelFile> {
  const vcd = await readVcdHeader(file, options);
  const { channels, header, isSimulated, isDesign, lastLine } = vcd;
  const statedNs = options.timeUnitNs ?? vcd.tickNs;
  return {
    format: 'vcd',
    channels,
    sampleRate: options.sampleRate ?? vcd.sampleRate,
    hasGivenUnit: options.timeUnitNs !== undefined,
    isSimulated,
    isDesign,
    header,
    remarks: statedNs ? [] : ['The VCD has no $timescale, so its times are taken as ns.'],
    ...textPasses(file, {
      firstLine: lastLine,
      channelCount: channels.length,
      tickNs: statedNs ?? 1,
      createReader(sink) {
        const values = new ValueReader(sink, vcd);
        return {
          read: (text, line) => values.read(line > lastLine ? text : afterHeader(text), line),
          end: () => values.end(),
        };
      },
    }),
  };
}

/** Values may follow the declarations on the same line. */
function afterHeader(text: string): string {
  return text.slice(text.search(/\$enddefinitions/i));
}
