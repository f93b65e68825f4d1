// `npm run api:check` and `npm run api:update`: keeps api/ true to the built packages.
import { join } from 'node:path';
import { publishedPackages, root } from '../packages.js';
import { syncReports } from './sync.js';

const mode = process.argv[2] === 'update' ? 'update' : 'check';
const problems = await syncReports(publishedPackages(), join(root, 'api'), mode);
for (const problem of problems) console.error(problem);
if (problems.length > 0) process.exitCode = 1;
else console.log('The reports in api/ are up to date, and keep all that was released.');
