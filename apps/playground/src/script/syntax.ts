import { parse } from 'acorn';
import { printableLines } from '../format.js';
import type { ScriptFailure } from './protocol.js';

/** Finds a script's syntax error. Engines give no line for one in a function that is made from text. */
export function findSyntaxError(text: string): ScriptFailure | undefined {
  const failure = (message: string, line: number | undefined): ScriptFailure => ({
    message: printableLines(`SyntaxError: ${message}`),
    line,
  });
  let statements;
  try {
    statements = parse(text, {
      ecmaVersion: 'latest',
      sourceType: 'module',
      allowReturnOutsideFunction: true,
      locations: true,
    }).body;
  } catch (error) {
    const { message, loc } = error as SyntaxError & { loc?: { line: number } };
    return failure(message.replace(/ \(\d+:\d+\)$/, ''), loc?.line);
  }
  const modular = statements.find(({ type }) => /^(Import|Export)/.test(type));
  const message = 'a script needs no import or export: display, chip and gfx are already in scope';
  return modular && failure(message, modular.loc?.start.line);
}
