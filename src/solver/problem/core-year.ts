import { maxIndex } from 'd3-array';
import { YEAR_DAYS } from '../../model/days';
import { sumOf } from '../numbers';
import type { Problem } from './problem';
import { buildYear, tripsKwh, type Year } from './year';

/** Two day types that stand for a whole year. */
export interface CoreYear {
  year: Year;
  /** Their places in the whole year. */
  days: [lead: number, typical: number];
}

/**
 * The day that sets the fleet, and the one that takes most of the remaining energy. That one takes on the days of all
 * the others, in step with their energy, and their scenarios too, so that it sees the whole year's sun and demand.
 */
export function coreYearOf({ busCase, dayTypes }: Year, lead: number): CoreYear {
  const others = dayTypes.filter(({ index }) => index !== lead);
  const effort = (problem: Problem) => tripsKwh(problem) || problem.timetable.tripCount;
  const typical = others[maxIndex(others, (problem) => problem.share * effort(problem))];
  const shareOf = (problem: Problem) => (problem.share * effort(problem)) / effort(typical);

  const standIn = (own: Problem, members: Problem[], share: (problem: Problem) => number) => {
    const scenarios = busCase.scenarios.flatMap((scenario) => {
      const asOn = members.map((member) => member.busCase.scenarios.find(({ name }) => name === scenario.name));
      const probability = sumOf(members, (member, at) => share(member) * (asOn[at]?.probability ?? 0));
      return asOn.some(Boolean) ? [{ ...scenario, name: `${own.index} ${scenario.name}`, probability }] : [];
    });
    const daysAYear = YEAR_DAYS * sumOf(members, share);
    const day = {
      ...busCase.days?.[own.index],
      id: `${own.index}`,
      daysAYear,
      scenarios: scenarios.map(({ name }) => name),
    };
    return { day, scenarios };
  };
  const parts = [standIn(dayTypes[lead], [dayTypes[lead]], ({ share }) => share), standIn(typical, others, shareOf)];
  return {
    year: buildYear({
      ...busCase,
      days: parts.map(({ day }) => day),
      scenarios: parts.flatMap(({ scenarios }) => scenarios),
    }),
    days: [lead, typical.index],
  };
}
