// Which of core's folders may import which, as ESLint configuration. docs/architecture.md says why.
import { dirname, join, relative, sep } from 'node:path';

/** Each folder under src/, with all the folders that it may import. Types count too. */
const MAY_IMPORT = {};
const floor = (name, ...below) =>
  (MAY_IMPORT[name] = [...new Set(below.flatMap((each) => [each, ...MAY_IMPORT[each]]))]);

floor('common');
floor('bus', 'common');
floor('profile', 'bus');
floor('gddram', 'profile');
floor('scan', 'gddram');
floor('parts', 'scan');
floor('emulator', 'parts');
floor('driver', 'parts');
floor('diagnostics', 'emulator', 'driver');
floor('wiring', 'diagnostics');

/** These, and the files directly in src/, may import anything. */
const TOP = ['outside', 'testing', 'entry-points'];

const rule = {
  meta: {
    type: 'problem',
    messages: {
      above: '{{folder}}/ may not import {{target}}. It may import: {{allowed}}.',
      unknown: '{{folder}}/ is on no floor. Add it to packages/core/floors.js.',
      outside: 'Core imports nothing from outside itself, not even from Node.',
    },
  },
  create(context) {
    const pathOf = (file) => relative(join(import.meta.dirname, 'src'), file).split(sep);
    const [folder, ...rest] = pathOf(context.filename);
    const isTop = rest.length === 0 || TOP.includes(folder);
    const check = ({ source }) => {
      if (typeof source?.value !== 'string') return;
      const report = (messageId, data) => context.report({ node: source, messageId, data });
      if (!source.value.startsWith('.')) return report('outside');
      const [target] = pathOf(join(dirname(context.filename), source.value));
      if (target === '..') return report('outside');
      if (isTop || target === folder) return;
      const allowed = MAY_IMPORT[folder];
      if (!allowed) return report('unknown', { folder });
      if (!allowed.includes(target))
        report('above', { folder, target, allowed: allowed.join(', ') || 'nothing' });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
      TSImportType: check,
    };
  },
};

/** For eslint.config.js. */
export const floors = {
  files: ['packages/core/src/**/*.ts'],
  ignores: ['**/*.test.ts'],
  plugins: { oledkit: { rules: { floors: rule } } },
  rules: { 'oledkit/floors': 'error' },
};
