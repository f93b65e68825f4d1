// For `npm run new-chip`: the first report of the package in the given folder.
import { join } from 'node:path';
import { readManifest, root } from '../packages.js';
import { writeReport } from './sync.js';

const folder = join(root, process.argv[2]);
await writeReport({ folder, manifest: readManifest(folder) }, join(root, 'api'));
