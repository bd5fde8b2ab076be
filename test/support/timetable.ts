import { caseOfTimetable, readTimetable } from '../../src/formats/import/timetable/import-timetable';

export function importTimetable(source, options = {}) {
  const { timetable, notes } = readTimetable(source, options);
  return caseOfTimetable(timetable, notes, options);
}
