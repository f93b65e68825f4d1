// Part of `npm run release:version`: what is released now must be kept from now on.
import { join } from 'node:path';
import { root } from '../packages.js';
import { releaseReports } from './sync.js';

releaseReports(join(root, 'api'));
