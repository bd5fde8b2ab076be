import { readCaseFileToEdit } from '../src/formats/files/case-file';
import { detectKind } from '../src/formats/import/detect';
import { withFileNames } from '../src/formats/import/file-names';
import {
  importGtfs,
  overviewOf,
  readFeed,
  tripsByRoute,
  withOptional,
  type FeedOverview,
  type GtfsOptions,
} from '../src/formats/import/gtfs';
import { dayOf } from '../src/formats/import/gtfs/cells';
import type { Feed, OptionalKind } from '../src/formats/import/gtfs/feed';
import type { Progress } from '../src/formats/import/gtfs/tables';
import type { TableKind } from '../src/formats/import/import-kinds';
import { ImportQuestion, type ImportResult, type Question } from '../src/formats/import/import-result';
import { importTable, type TableImportOptions } from '../src/formats/import/import-table';
import { readBytes, type InputFile } from '../src/formats/tabular/input-file';
import { parseJson } from '../src/formats/tabular/json';
import type { TableSource } from '../src/formats/tabular/types';
import { decodeText } from '../src/formats/tabular/text';
import { previewTimetable, type TimetablePreview } from '../src/formats/import/timetable/import-timetable';
import { buildRoutes, type RouteOptions, type RouteSketch } from '../src/formats/import/timetable/route-builder';
import { openTableFiles, unusedWithFeed } from '../src/formats/import/unused-files';
import type { Case } from '../src/model/case';
import { InputError, type Fault } from '../src/model/input-error';
import { LIMITS, refuseLargeFile } from '../src/model/limits';

/** An error loses its class and its fields on leaving a worker, so bad input leaves as data. */
export interface Outcome<Value> {
  value?: Value;
  question?: Question;
  faults?: Fault[];
}

/** A timetable's columns come even with a question or a fault, since correcting them may be the cure. */
export type Preview = Outcome<ImportResult> & { columns?: TimetablePreview };

export type Opened =
  | { kind: 'case'; busCase: Case; warnings: string[] }
  | { kind: 'backup'; data: unknown }
  | { kind: 'lesson'; data: unknown }
  | { kind: 'gtfs'; overview: FeedOverview; optional: OptionalKind[]; warnings: string[] }
  /** With no guess, the user must say what the table is. */
  | { kind: 'table'; guess?: TableKind; fileName: string; warnings: string[] };

async function outcomeOf<Value>(work: () => Value | Promise<Value>): Promise<Outcome<Value>> {
  try {
    return { value: await work() };
  } catch (error) {
    if (error instanceof ImportQuestion) return { question: error.toData() };
    if (error instanceof InputError) return { faults: error.faults };
    throw error;
  }
}

async function openJson(file: InputFile): Promise<Opened> {
  // A backup holds many cases with their plans, so it may be as large as a zip.
  refuseLargeFile(file.size, LIMITS.zipBytes);
  const bytes = await readBytes(file);
  const text = decodeText(bytes);
  if (/"format"\s*:\s*"busbar-lesson"/.test(text)) return { kind: 'lesson', data: parseJson(text) };
  const isBackup = /"format"\s*:\s*"busbar-backup"/.test(text);
  if (isBackup) return { kind: 'backup', data: parseJson(text) };
  const warnings: string[] = [];
  return { kind: 'case', busCase: readCaseFileToEdit(bytes, (warning) => warnings.push(warning)), warnings };
}

/** Holds what was dropped, so that it is read once however many ways it is previewed. */
export class ImportReader {
  #feed?: { feed: Feed; overview: FeedOverview };
  /** With none of its optional trips. */
  #bareFeed?: Feed;
  #sources: TableSource[] = [];
  #fileNames: string[] = [];

  open(files: InputFile[], onProgress: (progress: Progress) => void, encoding?: string): Promise<Outcome<Opened>> {
    return outcomeOf(async (): Promise<Opened> => {
      const kind = await detectKind(files);
      if (kind === 'json') return openJson(files[0]);
      if (kind !== 'gtfs') {
        const { read, warnings } = await openTableFiles(
          await Promise.all(files.map(async (file) => ({ name: file.name, bytes: await readBytes(file) }))),
        );
        this.#sources = read.map(({ source }) => source);
        this.#fileNames = read.map(({ name }) => name);
        return { kind: 'table', guess: kind, fileName: this.#fileNames[0], warnings };
      }
      let shownPercent = -1;
      const feed = await readFeed(
        files,
        (progress) => {
          const percent = Math.floor(100 * progress.doneShare);
          if (percent > shownPercent) onProgress(progress);
          shownPercent = percent;
        },
        encoding,
      );
      [this.#bareFeed, this.#fileNames] = [feed, files.map(({ name }) => name)];
      const optional = [...new Set(feed.optionalTrips.flatMap((trip) => trip.optional ?? []))];
      return {
        kind: 'gtfs',
        overview: this.include([]),
        optional,
        warnings: unusedWithFeed(this.#fileNames),
      };
    });
  }

  /** From now on, the feed has these kinds of optional trips. */
  include(kinds: OptionalKind[]): FeedOverview {
    const feed = withOptional(this.#bareFeed ?? this.#openFeed.feed, kinds);
    this.#feed = { feed, overview: overviewOf(feed) };
    return this.#feed.overview;
  }

  tripsByRoute(date: string): Map<string, number> {
    return tripsByRoute(this.#openFeed.feed, dayOf(date));
  }

  gtfs(options: GtfsOptions): Promise<Preview> {
    return outcomeOf(() => {
      const { feed, overview } = this.#openFeed;
      return withFileNames(importGtfs(feed, options, overview), 'gtfs', this.#fileNames, options.into);
    });
  }

  async table(kind: TableKind, options: TableImportOptions): Promise<Preview> {
    const columns = kind === 'timetable' ? await outcomeOf(() => previewTimetable(this.#sources[0], options)) : {};
    const fileNames = this.#fileNames;
    const read = () => importTable(kind, this.#sources, { ...options, fileNames });
    return { ...(await outcomeOf(() => withFileNames(read(), kind, fileNames, options.into))), columns: columns.value };
  }

  routes(sketches: RouteSketch[], options: RouteOptions): Promise<Preview> {
    return outcomeOf(() => withFileNames(buildRoutes(sketches, options), 'timetable', [], options.into));
  }

  get #openFeed() {
    if (!this.#feed) throw new Error('No feed is open.');
    return this.#feed;
  }
}
