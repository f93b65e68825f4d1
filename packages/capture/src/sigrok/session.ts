import { quote } from '@oledkit/core/text';
import { readSampleRate } from '../input/quantities.js';
import { reportProgress } from '../input/source.js';
import { readZipEntry, type ZipEntry } from '../input/zip.js';
import { Changes } from '../levels/changes.js';
import type { LevelFile } from '../levels/level-file.js';
import { badInput, exceeded, LIMITS } from '../limits.js';
import type { ByteSource, CaptureOptions } from '../types.js';
import { SampleScanner } from './samples.js';
import { scanInGroups } from './scan.js';

const LARGEST_METADATA = 1 << 20;
const LARGEST_UNIT = 64;
/** Samples are scanned in slices, so that a busy capture cannot make a batch large. */
const SLICE_BYTES = 1 << 17;

/** Opens a sigrok session (`.sr`): a zip archive of a `metadata` file and raw samples. */
export async function openSession(
  source: ByteSource,
  entries: readonly ZipEntry[],
  metadata: ZipEntry,
  options: CaptureOptions,
): Promise<LevelFile> {
  const settings = await readSettings(source, metadata);
  const probes = [...settings]
    .map(([key, name]) => ({ name, bit: Number(/^probe(\d+)$/.exec(key)?.[1]) - 1 }))
    .filter(({ bit }) => bit >= 0)
    .sort((a, b) => a.bit - b.bit);
  const parts = sampleFiles(entries, settings.get('capturefile') ?? 'logic-1');
  if (probes.length === 0 || parts.length === 0)
    throw badInput('the sigrok session has no logic samples; capture the pins on logic channels');
  const unitSize = Number(settings.get('unitsize'));
  const isUnit = Number.isInteger(unitSize) && unitSize <= LARGEST_UNIT;
  if (!isUnit || probes.some(({ bit }) => bit >= 8 * unitSize))
    throw badInput('the sigrok session is damaged: its unitsize does not hold its channels');
  const sampleRate = options.sampleRate ?? readSampleRate(settings.get('samplerate') ?? '');
  if (!sampleRate) throw badInput('the sigrok session does not state its sample rate; give it');
  const totalBytes = parts.reduce((sum, { size }) => sum + size, 0);
  if (totalBytes > LIMITS.unpackedBytes) {
    const limit = `${LIMITS.unpackedBytes / 2 ** 30} GiB`;
    throw exceeded(`the samples unpack to more than ${limit}; save a shorter range, or export VCD`);
  }

  const periodNs = 1e9 / sampleRate;
  const read: LevelFile['read'] = async function* (masks, pass) {
    const masksByBit = new Map([...masks].map(([channel, mask]) => [probes[channel].bit, mask]));
    const changes = new Changes();
    const scanner = new SampleScanner(changes, masksByBit, unitSize, periodNs);
    let doneBytes = 0;
    for (const part of parts) {
      for await (const bytes of readZipEntry(source, part)) {
        reportProgress(pass, doneBytes / totalBytes);
        doneBytes += bytes.length;
        for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
          scanner.scan(bytes.subarray(at, at + SLICE_BYTES));
          yield changes;
          changes.clear();
        }
      }
    }
    scanner.end();
    yield changes;
    reportProgress(pass, 1);
  };
  return {
    format: 'sigrok',
    channels: probes.map(({ name }) => ({ name })),
    sampleRate,
    tickNs: periodNs,
    read,
    scan: (onLevel, pass) =>
      scanInGroups((masks) => read(masks, pass), probes.length, periodNs, onLevel),
  };
}

/** The `key=value` lines of the metadata. Of several devices, the first counts. */
async function readSettings(source: ByteSource, entry: ZipEntry): Promise<Map<string, string>> {
  if (entry.size > LARGEST_METADATA) throw exceeded("the session's metadata is over 1 MiB");
  const decoder = new TextDecoder();
  let text = '';
  for await (const bytes of readZipEntry(source, entry))
    text += decoder.decode(bytes, { stream: true });
  const settings = new Map<string, string>();
  for (const line of text.split(/^\[device 2\]/im)[0].split(/[\r\n]+/)) {
    const at = line.indexOf('=');
    if (at > 0) settings.set(line.slice(0, at).trim().toLowerCase(), line.slice(at + 1).trim());
  }
  return settings;
}

/** The samples are in one file, or in files numbered from 1. */
function sampleFiles(entries: readonly ZipEntry[], stem: string): ZipEntry[] {
  const byName = new Map(entries.map((entry) => [entry.name, entry]));
  const whole = byName.get(stem);
  if (whole) return [whole];
  const numbered = entries.filter(({ name }) => name.startsWith(`${stem}-`));
  return numbered.map((_, index) => {
    const name = `${stem}-${index + 1}`;
    const part = byName.get(name);
    if (!part) throw badInput(`the sigrok session is damaged: ${quote(name)} is missing`);
    return part;
  });
}
