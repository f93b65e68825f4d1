// Finds what would break a program that was written against the released reports.
import ts from 'typescript';
import { TypeComparison } from './compare-types.js';
import { loadReports, type Reports } from './load.js';

/** Names each released export that is gone, or whose type now takes or gives less. */
export function findBreaks(released: Reports, present: Reports): string[] {
  const { program, apis } = loadReports(released, present);
  const [before, now] = apis;
  const checker = program.getTypeChecker();
  const comparison = new TypeComparison(program);
  const breaks = new Set<string>();

  for (const [specifier, exports] of before) {
    for (const [name, old] of exports) {
      const kept = now.get(specifier)?.get(name);
      if (!kept || (old.isValue && !kept.isValue)) {
        breaks.add(`${specifier} no longer exports ${name}.`);
        continue;
      }
      if (!old.symbol || !kept.symbol) continue;
      const typeOf = (symbol: ts.Symbol): ts.Type =>
        old.isValue ? checker.getTypeOfSymbol(symbol) : checker.getDeclaredTypeOfSymbol(symbol);
      const isAbsent = (old.symbol.flags & ts.SymbolFlags.Type & ~kept.symbol.flags) !== 0;
      if (old.isValue && isAbsent) breaks.add(`${specifier} no longer exports the type ${name}.`);
      const role = old.isValue ? 'output' : 'named';
      for (const { path, problem } of comparison.compare(
        typeOf(old.symbol),
        typeOf(kept.symbol),
        role,
      )) {
        breaks.add(`${specifier}: ${name}${path} ${problem}.`);
      }
    }
  }
  return [...breaks];
}
