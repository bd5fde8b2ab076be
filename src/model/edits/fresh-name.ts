/** The first of "Stop 1", "Stop 2" and so on that is free, counting on from the length of the list. */
export function freshName(prefix: string, taken: string[]): string {
  const used = new Set(taken);
  let number = taken.length + 1;
  while (used.has(prefix + number)) number++;
  return prefix + number;
}
