import type { Stop } from '../../../model/case';

/** The same stop, however it is typed. Accents count, since they can tell two places apart. */
const keyOf = (name: string) =>
  name.normalize('NFKC').toLowerCase().replace(/[‘’]/g, "'").replace(/[–—]/g, '-').replace(/\.$/, '');

/** Makes stops of names. A name or id of a stop in `known` is that stop. */
export class StopBook {
  private readonly known: Map<string, Stop>;
  private readonly knownById: Map<string, Stop>;
  private readonly used = new Map<string, Stop>();

  constructor(known: readonly Stop[] = []) {
    this.knownById = new Map(known.map((stop) => [stop.id, stop]));
    this.known = new Map(
      (['name', 'id'] as const).flatMap((key) => known.toReversed().map((stop) => [keyOf(stop[key]), stop])),
    );
  }

  stopNamed(name: string, lat?: number, lon?: number): Stop {
    const base = this.knownById.get(name) ?? this.known.get(keyOf(name)) ?? { id: name, name };
    if (!this.known.has(keyOf(name))) this.known.set(keyOf(name), base);
    const stop = this.used.get(base.id) ?? { ...base };
    if (lat !== undefined && lon !== undefined && (stop.lat === undefined || !this.used.has(stop.id)))
      Object.assign(stop, { lat, lon });
    this.used.set(stop.id, stop);
    return stop;
  }

  get stops(): Stop[] {
    return [...this.used.values()];
  }
}
