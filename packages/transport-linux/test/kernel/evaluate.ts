import { run } from './tools.js';

/** Has a compiler work the expressions out, and reads them from its assembly. */
export function evaluate(toolPrefix, headers, expressions) {
  const input = [
    ...headers.map((header) => `#include <${header}>`),
    'void figures(void) {',
    ...expressions.map((expression, n) => `asm("figure ${n} %0" :: "n"((int)(${expression})));`),
    '}',
  ].join('\n');
  const assembly = run(`${toolPrefix}gcc`, ['-xc', '-D_GNU_SOURCE', '-S', '-o-', '-'], { input });
  const found = [...assembly.matchAll(/figure (\d+) [$#]?(-?\d+)/g)];
  return Object.fromEntries(found.map(([, n, value]) => [expressions[n], value >>> 0]));
}
