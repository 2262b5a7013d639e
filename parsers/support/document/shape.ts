/** Checks that data from a document has the type that the code takes it for. */

export type Shape<T> = (value: unknown) => value is T;

export const isText: Shape<string> = (value) => typeof value === 'string';
export const isNumber: Shape<number> = (value): value is number => Number.isFinite(value);
export const isBoolean: Shape<boolean> = (value) => typeof value === 'boolean';
export const isCount: Shape<number> = (value): value is number => Number.isSafeInteger(value) && (value as number) >= 0;

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function among<const T>(...known: T[]): Shape<T> {
  return (value): value is T => known.includes(value as T);
}

export function optional<T>(shape: Shape<T>): Shape<T | undefined> {
  return (value) => value === undefined || shape(value);
}

export function listOf<T>(shape: Shape<T>): Shape<T[]> {
  return (value): value is T[] => Array.isArray(value) && value.every(shape);
}

/** Further fields are allowed, since later versions add some. */
export function objectOf<T>(fields: { [Key in keyof T]-?: Shape<T[Key]> }): Shape<T> {
  const checks = Object.entries<Shape<unknown>>(fields);
  return (value): value is T => isObject(value) && checks.every(([key, shape]) => shape(value[key]));
}

const QUOTED_CHARS = 80;

export function wrongShape(what: string, value: unknown): RangeError {
  return new RangeError(
    `${what} has the wrong shape: ${JSON.stringify(value)?.slice(0, QUOTED_CHARS) ?? 'it is missing'}`,
  );
}

export function shaped<T>(value: unknown, shape: Shape<T>, what: string): T {
  if (shape(value)) return value;
  throw wrongShape(what, value);
}

/** Tools put null, and values of other types, into the fields that a result does not depend on. */
export function given<T>(value: unknown, shape: Shape<T>): T | undefined {
  return shape(value) ? value : undefined;
}

/** The objects of what should be a list of them. */
export function objectsIn(value: unknown): Record<string, unknown>[] {
  return Array.isArray(value) ? value.filter(isObject) : [];
}

/** What lies at the end of a path of keys, if all before it are objects. */
export function at(value: unknown, ...keys: string[]): unknown {
  return keys.reduce((outer, key) => given(outer, isObject)?.[key], value);
}
