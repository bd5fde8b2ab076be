import { safely } from '../bound/bound';
import { drawKw, voltageRow } from '../constraints/dispatch';
import { stayKey } from '../constraints/open-charging';
import { isOpen, type Design } from '../design';
import { staysOf, type Duty } from '../duties/duty';
import type { Decisions } from '../fine/realise';
import { LpBuilder, valueOf, type Row } from '../lp/builder';
import { withModel, type LiveModel } from '../lp/model';
import { leastBy, sumOf } from '../numbers';
import type { Problem } from '../problem';
import { addWholeModel, type WholeModel } from './whole-model';

export interface ExactInput {
  fewestBuses: number;
  /** The search's best, to start from. */
  start?: { duties: readonly Duty[]; design: Design };
  seconds?: number;
}

export interface ExactAnswer {
  /** Infinity where the case was proven to have no plan. */
  lowerBound: number;
  decisions?: Decisions;
  /** Of those decisions, in the model. */
  cost?: number;
  size: { columns: number; rows: number };
}

const PROVEN_GAP = 4e-5;
const MOST_AC_ROUNDS = 8;

function suggestStart(
  model: LiveModel,
  { choices, counts }: WholeModel,
  { duties, design }: NonNullable<ExactInput['start']>,
) {
  const chosen = new Set(
    duties.flatMap(({ trips, via, depot }) =>
      trips.map((trip, gap) => {
        const isNight = gap === via.length;
        const ways = choices.filter(
          (way) => way.before === trip && way.after === trips[(gap + 1) % trips.length] && way.isNight === isNight,
        );
        return ways.find(({ site }) => site === (isNight ? depot : via[gap])) ?? leastBy(ways, ({ km }) => km);
      }),
    ),
  );
  const given = [
    ...choices.map((way) => [way.column, Number(chosen.has(way))]),
    ...counts.flatMap((types, site) => types.map(({ type, column }) => [column, design[site][type]])),
  ];
  model.suggest(
    given.map(([column]) => column),
    given.map(([, value]) => value),
  );
}

/** Tangents at the steps in which a solution's true AC voltage is too low. */
function brokenAcRows({ voltageLimits }: Problem, { grid, days }: WholeModel, values: Float64Array): Row[] {
  return days.flatMap(({ day, dispatch }) =>
    grid.slices.flatMap(({ period }, slice) => {
      const draw = drawKw(dispatch, slice, values);
      return voltageLimits
        .breaches(day.loadFactor[period], draw)
        .filter(({ side }) => side === 'low')
        .map((breach) => voltageRow(dispatch, slice, voltageLimits.rowAt(day.loadFactor[period], draw, breach)));
    }),
  );
}

function readDecisions(problem: Problem, whole: WholeModel, values: Float64Array): Decisions {
  const isChosen = ({ column }: { column: number }) => values[column] > 0.5;
  const chosen = whole.choices.filter(isChosen);
  const leaving = new Map(chosen.map((way) => [way.before, way]));
  const duties = chosen
    .filter(({ isNight }) => isNight)
    .map(({ site: depot, after: first }) => {
      const duty: Duty = { depot, trips: [first], via: [] };
      for (let way = leaving.get(first); way && !way.isNight; way = leaving.get(way.after)) {
        duty.trips.push(way.after);
        duty.via.push(way.site);
      }
      return duty;
    });
  const design = whole.counts.map((types) =>
    problem.chargerTypes.map((_, type) =>
      sumOf(types, (count) => (count.type === type ? Math.round(values[count.column]) : 0)),
    ),
  );
  const stays = duties.flatMap((duty, index) => staysOf(problem, duty, index, design.map(isOpen)));
  const stayAfter = new Map(stays.map(({ duty, afterTrip }, stay) => [duties[duty].trips[afterTrip], stay]));
  const present = whole.charging.map(({ intervals }, site) =>
    intervals.map((interval) =>
      isOpen(design[site]) ? interval.stays.map((at) => whole.choices[at]).filter(isChosen) : [],
    ),
  );
  const charging = {
    stays,
    intervals: whole.charging.map(({ intervals }, site) =>
      intervals.map((interval, at) => ({
        ...interval,
        stays: present[site][at].map(({ before }) => stayAfter.get(before) ?? 0),
      })),
    ),
    kwh: whole.charging.map(({ kwh }, site) =>
      kwh.map((columns, at) =>
        present[site][at].map((way) =>
          Math.max(
            0,
            sumOf(columns.get(stayKey(way)) ?? [], (column) => values[column]),
          ),
        ),
      ),
    ),
  };
  const sizesOf = (size: 'pvKw' | 'storageKwh') => whole.links.map((links) => valueOf(values, links[size]));
  return { duties, design, charging, sizes: { pvKw: sizesOf('pvKw'), storageKwh: sizesOf('storageKwh') } };
}

/** Solves the whole problem by branch and bound. */
export function solveExact(problem: Problem, { fewestBuses, start, seconds }: ExactInput): ExactAnswer {
  const lp = new LpBuilder();
  const whole = addWholeModel(lp, problem, fewestBuses);
  const options = { mip_rel_gap: PROVEN_GAP, ...(seconds !== undefined && { time_limit: seconds }) };
  return withModel(lp, options, (model) => {
    const answer: ExactAnswer = { lowerBound: -Infinity, size: lp.size };
    for (let round = 0, from = start; round < MOST_AC_ROUNDS; round++, from = answer.decisions) {
      if (from) suggestStart(model, whole, from);
      const outcome = model.solve();
      if (outcome === 'infeasible') return { ...answer, lowerBound: Infinity, decisions: undefined };
      answer.lowerBound = Math.max(answer.lowerBound, safely(model.provenBound));
      if (!model.hasSolution) break;
      const values = model.solution().colValue;
      answer.cost = model.cost;
      answer.decisions = readDecisions(problem, whole, values);
      const broken = brokenAcRows(problem, whole, values);
      if (outcome !== 'optimal' || !broken.length) break;
      model.addRows(broken);
    }
    return answer;
  });
}
