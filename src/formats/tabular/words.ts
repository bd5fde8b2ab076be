const MOST_NAMED = 4;

export const figure = (value: number): string => value.toLocaleString('en', { maximumFractionDigits: 1 });

/** "1 trip", "1,200 trips". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${figure(count)} ${count === 1 ? one : many}`;
}

/** "A, B and C", or "A, B, C, D and 7 more". */
export function named(names: readonly string[], most = MOST_NAMED): string {
  if (names.length > most) return `${names.slice(0, most).join(', ')} and ${figure(names.length - most)} more`;
  return names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names.at(-1)}` : names.join('');
}

/** As GTFS writes a time: "25:10:00" is ten past one on the night after the service day. */
export function serviceTime(seconds: number): string {
  const size = Math.abs(Math.round(seconds));
  const parts = [size / 3600, (size / 60) % 60, size % 60].map((part) => String(Math.floor(part)).padStart(2, '0'));
  return (seconds <= -0.5 ? '-' : '') + parts.join(':');
}
