// Compares a released type with its successor. Plain assignability will not do: it forgives a
// removed option, and forbids a new diagnostic code.
import ts from 'typescript';

/**
 * Who makes the values of a type: users (`input`) or we (`output`). An exported type is `named`:
 * its members must stay, and the functions that take or give it decide the rest.
 */
export type Role = 'input' | 'output' | 'named';

/** One way in which a type has broken, at a path such as `(options).clock`. */
export interface Break {
  readonly path: string;
  readonly problem: string;
}

/** Users get these from us and may pass them back, but never write one. So they can gain members. */
const MADE_BY_US = new Set(['Capture', 'ChipState', 'Display', 'Emulator', 'Registers']);

function isMadeByUs(type: ts.Type): boolean {
  const [inner] = type.aliasSymbol?.name === 'Readonly' ? (type.aliasTypeArguments ?? []) : [];
  return MADE_BY_US.has((inner ?? type).symbol?.name);
}

const OF_PARAMETERS = { input: 'output', output: 'input', named: 'named' } as const;
const NOTHING = ts.TypeFlags.Undefined | ts.TypeFlags.Null | ts.TypeFlags.Void;
const STRUCTURED = ts.TypeFlags.Object | ts.TypeFlags.Intersection;

const broken = (problem: string): Break[] => [{ path: '', problem }];
const under = (step: string, breaks: Break[]): Break[] =>
  breaks.map(({ path, problem }) => ({ path: step + path, problem }));
const membersOf = (type: ts.Type): readonly ts.Type[] => (type.isUnion() ? type.types : [type]);
const isOptional = (symbol: ts.Symbol): boolean => (symbol.flags & ts.SymbolFlags.Optional) !== 0;

/** Compares types of one program, and remembers each pair, as types refer to themselves. */
export class TypeComparison {
  readonly #program: ts.Program;
  readonly #checker: ts.TypeChecker;
  readonly #known = new Map<ts.Type, Map<ts.Type, Partial<Record<Role, Break[]>>>>();

  constructor(program: ts.Program) {
    this.#program = program;
    this.#checker = program.getTypeChecker();
  }

  compare(old: ts.Type, now: ts.Type, role: Role): Break[] {
    if (old === now) return [];
    const ofOld = this.#known.get(old) ?? new Map<ts.Type, Partial<Record<Role, Break[]>>>();
    const ofPair = ofOld.get(now) ?? {};
    this.#known.set(old, ofOld.set(now, ofPair));
    if (ofPair[role]) return ofPair[role];
    ofPair[role] = [];
    return (ofPair[role] = this.#compareAnew(old, now, role));
  }

  #compareAnew(old: ts.Type, now: ts.Type, role: Role): Break[] {
    const checker = this.#checker;
    if (role === 'output' && old.flags & ts.TypeFlags.Void) return [];
    if (role !== 'output' && now.flags & (ts.TypeFlags.Unknown | ts.TypeFlags.Void)) return [];
    if (old.isUnion() || now.isUnion()) return this.#compareUnions(old, now, role);
    if (old.flags & now.flags & ts.TypeFlags.Instantiable) {
      const limitOf = (type: ts.Type): ts.Type =>
        checker.getBaseConstraintOfType(type) ?? checker.getUnknownType();
      return this.compare(limitOf(old), limitOf(now), role);
    }
    if (old.flags & STRUCTURED && now.flags & STRUCTURED) {
      if (!this.#isBuiltIn(old) && !this.#isBuiltIn(now))
        return this.#compareObjects(old, now, role);
      const isAlike = old.symbol === now.symbol || [old, now].every((t) => checker.isArrayType(t));
      if (isAlike) return this.#compareArguments(old, now, role);
    }
    const [from, to] = role === 'output' ? [now, old] : [old, now];
    if (checker.isTypeAssignableTo(from, to)) return [];
    return broken(`was ${checker.typeToString(old)}, and is ${checker.typeToString(now)}`);
  }

  /** A union keeps its members. An output may gain codes and kinds of event, but no other sort. */
  #compareUnions(old: ts.Type, now: ts.Type, role: Role): Break[] {
    const checker = this.#checker;
    const lost = membersOf(old).flatMap((member) => {
      if (role === 'output' && member.flags & NOTHING) return [];
      const trials = membersOf(now).map((other) => this.compare(member, other, role));
      if (trials.some((breaks) => breaks.length === 0)) return [];
      const deeper = trials.filter((breaks) => breaks.every(({ path }) => path !== ''));
      const [closest] = deeper.sort((a, b) => a.length - b.length);
      return closest ?? broken(`no longer includes ${checker.typeToString(member)}`);
    });
    const sortOf = (type: ts.Type): number =>
      type.flags & STRUCTURED ? STRUCTURED : checker.getBaseTypeOfLiteralType(type).flags;
    const sorts = new Set(membersOf(old).map(sortOf));
    const gained = role === 'output' ? membersOf(now).filter((t) => !sorts.has(sortOf(t))) : [];
    return [...lost, ...gained.flatMap((t) => broken(`may now be ${checker.typeToString(t)}`))];
  }

  /** Arrays, tuples, promises and the like. */
  #compareArguments(old: ts.Type, now: ts.Type, role: Role): Break[] {
    const [before, after] = [old, now].map((type) =>
      (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference
        ? this.#checker.getTypeArguments(type as ts.TypeReference)
        : [],
    );
    if (after.length < before.length) return broken('has fewer items');
    return before.flatMap((type, at) => under('[]', this.compare(type, after[at], role)));
  }

  #compareObjects(old: ts.Type, now: ts.Type, given: Role): Break[] {
    const checker = this.#checker;
    const role = given === 'input' && isMadeByUs(old) ? 'named' : given;
    const breaks = old.getProperties().flatMap((property) => {
      const kept = now.getProperty(property.name);
      const [before, after] = [property, kept ?? property].map((p) => checker.getTypeOfSymbol(p));
      const found = kept ? this.compare(before, after, role) : broken('is gone');
      return under(`.${property.name}`, found);
    });
    const required = now.getProperties().filter((p) => !isOptional(p) && !old.getProperty(p.name));
    if (role === 'input') breaks.push(...required.flatMap((p) => broken(`now requires ${p.name}`)));
    for (const { keyType, type } of checker.getIndexInfosOfType(old)) {
      const kept = checker.getIndexInfosOfType(now).find((info) => info.keyType === keyType);
      breaks.push(...under('[]', kept ? this.compare(type, kept.type, role) : broken('is gone')));
    }
    for (const kind of [ts.SignatureKind.Call, ts.SignatureKind.Construct]) {
      for (const signature of checker.getSignaturesOfType(old, kind)) {
        const trials = checker
          .getSignaturesOfType(now, kind)
          .map((other) => this.#compareSignatures(signature, other, role));
        breaks.push(
          ...(trials.sort((a, b) => a.length - b.length)[0] ?? broken('cannot be called')),
        );
      }
    }
    return breaks;
  }

  #compareSignatures(old: ts.Signature, now: ts.Signature, role: Role): Break[] {
    const checker = this.#checker;
    const breaks = old.parameters.flatMap((parameter, at) => {
      const kept = now.parameters.at(at);
      const [before, after] = [parameter, kept ?? parameter].map((p) => checker.getTypeOfSymbol(p));
      const found = kept ? this.compare(before, after, OF_PARAMETERS[role]) : broken('is gone');
      return under(`(${parameter.name})`, found);
    });
    // A user's callback may ignore a new argument, but a user's call cannot supply one.
    const required = now.parameters
      .slice(old.parameters.length)
      .filter(({ valueDeclaration: p }) => {
        return p && ts.isParameter(p) && !p.questionToken && !p.dotDotDotToken;
      });
    if (role === 'output')
      breaks.push(...required.flatMap((p) => broken(`now requires ${p.name}`)));
    return [
      ...breaks,
      ...under('()', this.compare(old.getReturnType(), now.getReturnType(), role)),
    ];
  }

  #isBuiltIn(type: ts.Type): boolean {
    const declaration = type.symbol?.declarations?.[0];
    if (this.#checker.isTupleType(type)) return true;
    // Readonly, Partial and Record are declared in the library too, but have our members.
    if (!declaration || ts.isMappedTypeNode(declaration)) return false;
    return this.#program.isSourceFileDefaultLibrary(declaration.getSourceFile());
  }
}
