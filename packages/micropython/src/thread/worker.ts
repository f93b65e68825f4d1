// The script's thread. It posts null when the journal is to be read, and at last how the run ended.
import { parentPort, workerData } from 'node:worker_threads';
import type { Job } from '../mcu/job.js';
import { Mcu } from '../mcu/mcu.js';
import { Journal } from './journal.js';
import { JournalWriter } from './writer.js';

const { job, buffer } = workerData as { job: Job; buffer: SharedArrayBuffer };
const writer = new JournalWriter(new Journal(buffer), () => parentPort?.postMessage(null));
const mcu = new Mcu(job, writer);
writer.advance(0);
parentPort?.postMessage(mcu.run());
