import type { Trip } from '../../model/case';

/** A faster trip is odd. Times that are rounded to the minute can make a short one so. */
export const FASTEST_KMH = 130;
/** A faster one is a mistake in the file. */
export const IMPOSSIBLE_KMH = 400;

export const speedKmh = ({ km, start, end }: Pick<Trip, 'km' | 'start' | 'end'>): number => (60 * km) / (end - start);
