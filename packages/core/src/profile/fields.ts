/** Where a field's bits sit. */
export interface FieldPlace {
  /** 0 is the opcode itself, 1 the first parameter. */
  readonly byte: number;
  /** The position of its lowest bit. */
  readonly shift: number;
  readonly bits: number;
}

/** A whole number. */
export interface NumberField extends FieldPlace {
  readonly kind: 'number';
  readonly min: number;
  readonly max: number;
  /** What is added to the bits to give the value: 1 where the chip stores "rows − 1". */
  readonly bias: number;
}

/** One bit. */
export interface FlagField extends FieldPlace {
  readonly kind: 'flag';
}

/** One of a few named bit patterns. */
export interface ChoiceField<Name extends string = string> extends FieldPlace {
  readonly kind: 'choice';
  readonly options: Readonly<Record<Name, number>>;
  /** Other patterns that mean one of the options. The builder never sends them. */
  readonly aliases?: Readonly<Record<number, string>>;
}

/** A table of numbers in consecutive bytes, filled from the low bits where several share one. */
export interface ListField extends FieldPlace {
  readonly kind: 'list';
  readonly count: number;
  readonly perByte: number;
  readonly min: number;
  readonly max: number;
}

/** A typed part of a command's bytes. */
export type Field = NumberField | FlagField | ChoiceField | ListField;

/** A command's fields by name. */
export type Fields = Readonly<Record<string, Field>>;

/** What a field can hold. */
export type FieldValue = number | boolean | string | readonly number[];

/** A command's values by field name. */
export type FieldValues = Readonly<Record<string, FieldValue>>;

/** The values that a set of fields holds. */
export type ValuesOf<F extends Fields> = {
  readonly [Name in keyof F]: F[Name] extends ChoiceField<infer Option>
    ? Option
    : F[Name] extends FlagField
      ? boolean
      : F[Name] extends ListField
        ? readonly number[]
        : number;
};

/** A number's place and range. By default it has as many bits as `max` needs, else a byte. */
export type NumberShape = Partial<Pick<NumberField, 'shift' | 'bits' | 'min' | 'max' | 'bias'>>;

/** A number in the given byte. */
export function numberField(byte: number, shape: NumberShape = {}): NumberField {
  const { shift = 0, bias = 0, min = bias } = shape;
  const bits = shape.bits ?? bitLength((shape.max ?? 255 + bias) - bias);
  return { kind: 'number', byte, shift, bits, bias, min, max: shape.max ?? 2 ** bits - 1 + bias };
}

/** One bit of the given byte. */
export function flagField(byte: number, bit: number): FlagField {
  return { kind: 'flag', byte, shift: bit, bits: 1 };
}

/** Named patterns of the given byte's bits. Where an option has several, the first is sent. */
export function choiceField<Name extends string>(
  byte: number,
  patterns: Readonly<Record<Name, number | readonly number[]>>,
  { shift = 0, bits = 8 }: Partial<Pick<FieldPlace, 'shift' | 'bits'>> = {},
): ChoiceField<Name> {
  const options = {} as Record<Name, number>;
  let aliases: Record<number, string> | undefined;
  for (const name of Object.keys(patterns) as Name[]) {
    const [first, ...others] = ([] as number[]).concat(patterns[name]);
    options[name] = first;
    for (const other of others) aliases = { ...aliases, [other]: name };
  }
  return { kind: 'choice', byte, shift, bits, options, ...(aliases && { aliases }) };
}

/** `count` numbers from the given byte on. */
export function listField(
  byte: number,
  count: number,
  shape: Partial<Pick<ListField, 'bits' | 'perByte' | 'min' | 'max'>> = {},
): ListField {
  const { bits = 8, perByte = 1, min = 0, max = 2 ** bits - 1 } = shape;
  return { kind: 'list', byte, shift: 0, bits, count, perByte, min, max };
}

/** The last byte that a field reaches. */
export function lastByte(field: Field): number {
  return field.byte + (field.kind === 'list' ? Math.ceil(field.count / field.perByte) - 1 : 0);
}

/** Where one entry of a list sits. */
export function entryPlace({ byte, bits, perByte }: ListField, index: number): FieldPlace {
  return { byte: byte + Math.floor(index / perByte), shift: (index % perByte) * bits, bits };
}

/** What a field accepts, in words. */
export function describeRange(field: Field): string {
  switch (field.kind) {
    case 'number':
      return `a whole number from ${field.min} to ${field.max}`;
    case 'flag':
      return 'true or false';
    case 'choice':
      return `one of ${Object.keys(field.options).join(', ')}`;
    case 'list':
      return `${field.count} whole numbers from ${field.min} to ${field.max}`;
  }
}

/** Puts a value into a command's bytes. Returns false if the field cannot hold it. */
export function writeField(field: Field, value: unknown, bytes: Uint8Array): boolean {
  switch (field.kind) {
    case 'number':
      return isWithin(value, field) && put(bytes, field, value - field.bias);
    case 'flag':
      return typeof value === 'boolean' && put(bytes, field, Number(value));
    case 'choice':
      return (
        Object.hasOwn(field.options, value as string) &&
        put(bytes, field, field.options[value as string])
      );
    case 'list':
      return (
        Array.isArray(value) &&
        value.length === field.count &&
        [...(value as unknown[])].every(
          (entry, at) => isWithin(entry, field) && put(bytes, entryPlace(field, at), entry),
        )
      );
  }
}

function put(bytes: Uint8Array, { byte, shift }: FieldPlace, bits: number): true {
  bytes[byte] |= bits << shift;
  return true;
}

/** Whether a value is a whole number in the range of a field. */
export function isWithin(value: unknown, { min, max }: NumberField | ListField): value is number {
  return Number.isInteger(value) && (value as number) >= min && (value as number) <= max;
}

function bitLength(value: number): number {
  return 32 - Math.clz32(value);
}
