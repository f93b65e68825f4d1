import { findDigitalLayout } from '../csv/digital-layout.js';
import { openDigitalCsv } from '../csv/digital.js';
import { readRange } from '../input/source.js';
import { openText } from '../input/text.js';
import { readZipDirectory } from '../input/zip.js';
import { openLevels } from '../levels/open.js';
import { badInput } from '../limits.js';
import { openAnalyserTable } from '../saleae/open.js';
import { findAnalyserTable } from '../saleae/table.js';
import { openSession } from '../sigrok/session.js';
import type { Traffic } from '../traffic.js';
import type { ByteSource, CaptureOptions } from '../types.js';
import { isVcd, openVcd } from '../vcd/reader.js';
import { holdsTraffic, isBusLog, mayBeBusLog, openBusLog } from './bus-log.js';
import { foreignArchive, refuseForeignStart, refuseForeignText } from './foreign.js';

const SIGNATURE_BYTES = 64;
const ZIP_SIGNATURE = [0x50, 0x4b, 3, 4];

/** Opens a file with the reader that its content calls for. */
export async function openTraffic(source: ByteSource, options: CaptureOptions): Promise<Traffic> {
  const start = await readRange(source, 0, SIGNATURE_BYTES);
  if (ZIP_SIGNATURE.every((byte, at) => start[at] === byte)) return openArchive(source, options);
  refuseForeignStart(start);
  const file = await openText(source);
  if (file.isWhole && file.head.trim() === '') throw badInput('the file is empty');
  if (isVcd(file.head)) return openLevels(await openVcd(file, options), options);
  if (!isBusLog(file.head)) {
    const table = findAnalyserTable(file.head);
    if (table) return openAnalyserTable(file, table, options);
    if (holdsTraffic(file.head)) return openBusLog(file, options);
    if (!mayBeBusLog(file.head)) refuseForeignText(file.head);
    const layout = findDigitalLayout(file.head);
    if (layout) return openLevels(openDigitalCsv(file, layout, options), options);
  }
  return openBusLog(file, options);
}

async function openArchive(source: ByteSource, options: CaptureOptions): Promise<Traffic> {
  const entries = await readZipDirectory(source);
  const metadata = entries.find(({ name }) => name === 'metadata');
  if (!metadata) throw foreignArchive(entries.map(({ name }) => name));
  return openLevels(await openSession(source, entries, metadata, options), options);
}
