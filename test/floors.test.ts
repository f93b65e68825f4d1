import { fileURLToPath } from 'node:url';
import { Linter } from 'eslint';
import ts from 'typescript-eslint';
import { expect, it } from 'vitest';
import { floors } from '../packages/core/floors.js';

const cwd = fileURLToPath(new URL('..', import.meta.url));

it.each([
  ['diagnostics/rules/a.ts', "import '../../emulator/observer.js'", undefined],
  ['wiring/a.ts', "import '../diagnostics/rank-chips.js'", undefined],
  ['create-emulator.ts', "import './diagnostics/log.js'", undefined],
  ['emulator/a.ts', "import type { Tally } from '../diagnostics/log.js'", 'above'],
  ['emulator/a.ts', "type A = import('../diagnostics/log.js').Tally", 'above'],
  ['driver/planner/a.ts', "export * from '../../emulator/parser.js'", 'above'],
  ['profile/a.ts', "import '../scan/rows.js'", 'above'],
  ['bus/a.ts', "await import('../index.js')", 'above'],
  ['attic/a.ts', "import '../bus/events.js'", 'unknown'],
  ['testing/a.ts', "import 'node:fs'", 'outside'],
])('%s: %s', (file, code, expected) => {
  const config = { ...floors, languageOptions: { parser: ts.parser } };
  const messages = new Linter({ cwd }).verify(code, config, `${cwd}packages/core/src/${file}`);
  expect(messages.map(({ messageId }) => messageId)).toEqual(expected ? [expected] : []);
});
