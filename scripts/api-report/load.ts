// Reads reports back as TypeScript, so that the type checker can compare two of them.
import ts from 'typescript';

/** The text of each package's report, by the name of its file. */
export type Reports = ReadonlyMap<string, string>;

/** One name that a report promises. */
export interface Export {
  readonly isValue: boolean;
  /** Absent where the name is passed on from another package, whose report has its type. */
  readonly symbol?: ts.Symbol;
}

/** The exports of each entry point, by specifier and name. */
export type Api = Map<string, Map<string, Export>>;

/** The package whose types the others use. */
const CORE = 'core.md';
const SECTION = /^## (?:`(.+)`|Not exported.*)\n\n```ts\n([^]*?)^```/gm;
const DECLARATION =
  /^(export )?(?:declare )?(?:abstract )?(type|interface|function|const|class) ([\w$]+)/gm;
const PASSED_ON = /^export \{([^}]*)\};/m;

const sectionsOf = (report: string): { specifier?: string; code: string }[] =>
  [...report.matchAll(SECTION)].map(([, specifier, code]) => ({ specifier, code }));

const codeOf = (report = ''): string =>
  sectionsOf(report)
    .map(({ code }) => code.replace(PASSED_ON, ''))
    .join('\n');

const namesIn = (code: string): Set<string> =>
  new Set([...code.matchAll(DECLARATION)].map(([, , , name]) => name));

/** Loads several sets of reports into one program, as types of one checker can be compared. */
export function loadReports(...sets: Reports[]): { program: ts.Program; apis: Api[] } {
  const pathOf = (set: number, file: string): string => `/${set}/${file}.d.ts`;
  const sources = new Map(
    sets.flatMap((reports, set) =>
      [...reports].map(([file, report]) => [pathOf(set, file), toModule(report, reports)] as const),
    ),
  );
  const options = { strict: true, lib: ['lib.es2022.d.ts'], types: [] };
  const host = ts.createCompilerHost(options);
  const program = ts.createProgram([...sources.keys()], options, {
    ...host,
    directoryExists: undefined,
    fileExists: (path) => sources.has(path) || host.fileExists(path),
    getSourceFile(path, version) {
      const source = sources.get(path);
      return source
        ? ts.createSourceFile(path, source, version)
        : host.getSourceFile(path, version);
    },
  });
  const checker = program.getTypeChecker();

  const apis = sets.map((reports, set) => {
    const api: Api = new Map();
    for (const [file, report] of reports) {
      const source = program.getSourceFile(pathOf(set, file));
      const module = source && checker.getSymbolAtLocation(source);
      for (const { specifier, code } of sectionsOf(report)) {
        if (specifier && module) api.set(specifier, exportsOf(code, module, checker));
      }
    }
    return api;
  });
  return { program, apis };
}

/** All of a report as one module, which imports each name of core's that it does not declare. */
function toModule(report: string, reports: Reports): string {
  const code = codeOf(report);
  const own = namesIn(code);
  const imported = [...namesIn(codeOf(reports.get(CORE)))].filter((name) => !own.has(name));
  const exported = code.replace(DECLARATION, (line, isExported) =>
    isExported ? line : `export ${line}`,
  );
  return `import { ${imported.join(', ')} } from './${CORE}';\n${exported}`;
}

function exportsOf(code: string, module: ts.Symbol, checker: ts.TypeChecker): Map<string, Export> {
  const exports = new Map<string, Export>();
  for (const item of PASSED_ON.exec(code)?.[1].match(/(type )?[\w$]+/g) ?? []) {
    exports.set(item.replace('type ', ''), { isValue: !item.startsWith('type ') });
  }
  for (const name of namesIn(code)) {
    const symbol = checker.tryGetMemberInModuleExports(name, module);
    exports.set(name, { isValue: ((symbol?.flags ?? 0) & ts.SymbolFlags.Value) !== 0, symbol });
  }
  return exports;
}
