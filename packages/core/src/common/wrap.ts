/** The remainder that is never negative. */
export function wrap(value: number, count: number): number {
  return ((value % count) + count) % count;
}
