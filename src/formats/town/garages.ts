import type { Stop } from '../../model/case';
import { greatCircleKm } from '../../model/deadheads';
import { BUS_DEPOT, isNamedLikeDepot } from '../../model/depot-names';
import { InputError, quote, quoteSome } from '../../model/input-error';
import { either } from '../../model/wording';
import type { Choice } from '../tabular/question';
import { isLocated } from './ways';

/** The answer that leaves the depot's place to be assumed. */
export const ASSUMED_DEPOT = 'assumed';

/** A stop further than this from every terminal belongs to another part of the feed. */
const FARTHEST_KM = 20;
const MOST_OFFERED = 12;

/** A place for a depot. One with no position lies so far from a terminal. */
export type Garage = Stop & { beside?: { stop: string; km: number } };

export interface DepotAnswer {
  /** Undefined where the place is to be assumed. */
  garage?: Garage;
  /** The answer, as the option takes it. */
  value: string;
  /** Stops that are named like a depot, the likeliest first. */
  offers: Choice[];
}

function namedLikeDepots(terminals: Stop[], all: Stop[]): Stop[] {
  const placed = terminals.filter(isLocated);
  const isNear = (stop: Stop) => !isLocated(stop) || placed.some((each) => greatCircleKm(stop, each) <= FARTHEST_KM);
  const found = all.filter(isNamedLikeDepot).filter(isNear);
  return found
    .filter((stop, index) => found.findIndex(({ name }) => name === stop.name) === index)
    .sort((a, b) => Number(BUS_DEPOT.test(b.name)) - Number(BUS_DEPOT.test(a.name)))
    .slice(0, MOST_OFFERED);
}

function placeOf(answer: string, terminals: Stop[], all: Stop[], offers: Stop[]): Stop {
  const stop =
    all.find(({ id }) => id === answer) ?? all.find(({ name }) => name.toLowerCase() === answer.trim().toLowerCase());
  if (stop) return stop;
  const [, lat, lon] = /^\s*(-?\d+(?:\.\d+)?)\s*[,; ]\s*(-?\d+(?:\.\d+)?)\s*$/.exec(answer)?.map(Number) ?? [];
  if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 180)) {
    const examples = quoteSome([...offers, ...terminals].map(({ name }) => name));
    const cure = `Give a stop's name or id (such as ${examples}), a latitude and a longitude such as 58.39,13.85, or "${ASSUMED_DEPOT}".`;
    throw new InputError(`There is no stop ${quote(answer)}. ${cure}`, either('--depot', 'Depot'));
  }
  const km = Math.min(...terminals.filter(isLocated).map((each) => greatCircleKm(each, { lat, lon })));
  if (km === Infinity)
    throw new InputError('The stops have no coordinates. Name one of them instead.', either('--depot', 'Depot'));
  if (km > 5 * FARTHEST_KM)
    throw new InputError(
      `That is ${Math.round(km)} km from the nearest terminal. Give the latitude first.`,
      either('--depot', 'Depot'),
    );
  return { id: '', name: 'Depot', lat, lon };
}

/** Where the depot is: as the user says, else where the timetable shows, else at a stop that is plainly a bus depot. Throws an InputError. */
export function findGarage(
  answer: string | undefined,
  terminals: Stop[],
  otherStops: Stop[] = [],
  shown: Garage[] = [],
): DepotAnswer {
  const all = [...shown, ...terminals, ...otherStops];
  const isShown = ({ id }: Stop) => shown.some((garage) => garage.id === id);
  const named = [...shown.slice(0, MOST_OFFERED), ...namedLikeDepots(terminals, all).filter((stop) => !isShown(stop))];
  const offers = named.map(({ id, name }) => ({ value: id, label: name }));
  const value = answer ?? shown.at(0)?.id ?? named.find(({ name }) => BUS_DEPOT.test(name))?.id ?? ASSUMED_DEPOT;
  return { value, offers, garage: value === ASSUMED_DEPOT ? undefined : placeOf(value, terminals, all, named) };
}
