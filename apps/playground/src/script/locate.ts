import type { ScriptFailure } from './protocol.js';

/** Gives a syntax error its line. The parser is large, so it is loaded only for this. */
export async function locate(failure: ScriptFailure, text: string): Promise<ScriptFailure> {
  if (failure.line !== undefined || !failure.message.startsWith('SyntaxError')) return failure;
  const syntax = await import('./syntax.js').catch(() => undefined);
  return syntax?.findSyntaxError(text) ?? failure;
}
