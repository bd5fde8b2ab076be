import type { Position } from '../../../model/deadheads';

export type OptionalKind = 'trolleybuses' | 'booked';

export interface FeedRoute {
  id: string;
  /** The short name, or else the long name, or else the id. */
  label: string;
  longName: string;
  /** Its `agency_id`. */
  operator: string;
  /** Undefined for a bus or a trolleybus. */
  otherMode?: string;
  optional?: OptionalKind;
  /** Its `continuous_pickup`. */
  hailing?: string;
  /** Its commonest courses, thinned for a map. */
  paths: Position[][];
}

export interface FeedStop extends Position {
  id: string;
  name: string;
}

/** Days count from 1970. */
export interface Service {
  id: string;
  periods: { firstDay: number; lastDay: number; weekdays: boolean[] }[];
  /** Days that are added (true) or removed (false). */
  exceptions: Map<number, boolean>;
}

export interface Frequency {
  startSeconds: number;
  headwaySeconds: number;
  runs: number;
}

export type KmSource = 'shape' | 'stated' | 'stops';

export interface Course {
  from: FeedStop;
  to: FeedStop;
  startSeconds: number;
  endSeconds: number;
  km: number;
  kmSource: KmSource;
  /** Thinned, and shared by the trips that take it. */
  path: Position[];
  repair?: 'clock-wraps' | 'no-duration';
}

export type TripFault = 'few-stops' | 'no-times' | 'backwards' | 'no-position' | 'no-boarding';

export interface FeedTrip {
  id: string;
  route: FeedRoute;
  service: Service;
  block: string;
  optional?: OptionalKind;
  /** The ids of the trips that its riders may stay aboard for. */
  continuesAs?: string[];
  frequencies?: Frequency[];
  /** Or why it has none. */
  course: Course | TripFault;
  /** The course of a trip on which nobody may board, such as one from the garage. */
  emptyRun?: Course;
}

/** What is kept of a GTFS feed: a few numbers for each bus trip, from which any date's timetable can be made. */
export interface Feed {
  name: string;
  routes: FeedRoute[];
  trips: FeedTrip[];
  /** Those that are planned only if they are asked for. */
  optionalTrips: FeedTrip[];
  stops: FeedStop[];
  /** The days that feed_info.txt vouches for. */
  valid: { firstDay: number; lastDay: number };
  /** Stops that are left out, since their positions must be wrong. */
  strays: FeedStop[];
  /** The unit that `shape_dist_traveled` seems to be in, where a distance rests on it. */
  statedUnit?: string;
  /** Rows that were left out, whatever the date. */
  skipped: string[];
  warnings: string[];
}
