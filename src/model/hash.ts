import { isRecord } from './checks/draft';

/** 128 bits, from four multiplicative hashes. */
export function hashText(text: string): string {
  const lanes = [0x85ebca6b, 0xc2b2ae35, 0x27d4eb2f, 0x165667b1].map((multiplier) => {
    let hash = text.length;
    for (let index = 0; index < text.length; index++) {
      hash = Math.imul(hash ^ text.charCodeAt(index), multiplier);
      hash ^= hash >>> 15;
    }
    return (hash >>> 0).toString(16).padStart(8, '0');
  });
  return lanes.join('');
}

const inOrder = (_: string, value: unknown) =>
  isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;

const hashes = new WeakMap<object, string>();

/** Of a JSON value that never changes. The order of its fields does not count. */
export function hashData(data: object): string {
  const hash = hashes.get(data) ?? hashText(JSON.stringify(data, inOrder));
  hashes.set(data, hash);
  return hash;
}
