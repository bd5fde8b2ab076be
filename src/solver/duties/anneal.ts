import { range, sumOf } from '../numbers';
import { MOVES, PRICING, type Params } from '../params';
import type { ChargerLayout } from '../problem/chargers';
import type { Duty } from '../problem/duty';
import type { Problem } from '../problem/problem';
import { scalesOf, type Scales } from '../problem/scales';
import { repriced } from '../problem/year';
import { Random } from '../runtime/random';
import { defineSlicedTask, type Sliced } from '../runtime/task';
import { ChargingPrices, type ChargingTerms } from './charging-prices';
import { adjustCongestion } from './congestion';
import type { Cutout, Move } from './moves';
import { allChains, bitsOf, cheapestPartition } from './partition';
import { IGNORED_KWH } from './pricer';
import { Roster, Splice, type PricedDuty } from './roster';
import { NO_VEHICLE, Vehicles } from './vehicles';

/** What a day's duties are planned against. */
export interface DayTerms extends ChargingTerms {
  /** In a year: what buses and chargers count for, beside the running of this one day. */
  priceFactor?: number;
  /** In a year, by type: the buses that another day has paid for. They are free, and there are no others. */
  owned?: readonly number[];
  /** By site: the most battery buses that may be based there. */
  depotBuses?: readonly number[];
}

export interface AnnealInput {
  /** The trips of each bus. An empty chain is a bus that may be used at no cost. */
  chains: number[][];
  terms: DayTerms;
  params: Params['annealing'];
  seed: number;
  /** In short runs. */
  runs: number;
  /** As a share of a typical move's cost. */
  startTemperature: number;
  /** Dwells on the duties that run short, and ends as soon as none does. */
  onlyRepairs?: boolean;
}

export interface AnnealResult {
  duties: Duty[];
  shortKwh: number;
  /** The duties that run short, the shortest first. */
  shortDuties: PricedDuty[];
  /** The Lagrangian value of the day, without its fleet and chargers: fit only for comparing results at the same prices. */
  runningCost: number;
  /** The chargers, with those that crowding has added, and the cost of these in fractions. */
  grownLayout: ChargerLayout;
  growthCost: number;
  congestionPrices: Float64Array[];
}

/** Who drives what, without the depots and connections, which follow from it. */
interface Assignment {
  chains: number[][];
  vehicles: number[];
}

/** With this weight, no duty chooses to run short where it has a way not to. */
export const MAX_PENALTY_WEIGHT = 1e4;

/** Simulated annealing on the duties. Between rounds, congestion prices and penalties adjust to what the duties do. */
class Annealer {
  private readonly random: Random;
  private readonly scales: Scales;
  private readonly prices: ChargingPrices[];
  private readonly fleet: Vehicles;
  private readonly roster: Roster;
  private readonly splices = [new Splice(), new Splice()];
  /** By trip. A duty's penalty is that of its heaviest trip, and a trip grows heavier while its duty runs short. */
  private readonly penaltyWeights: Float64Array;
  /** By chain, per kWh. */
  private readonly penalties: Float64Array;
  private readonly busCost: number;
  private leastPenaltyWeight = 1;
  private shortChains: number[] = [];
  private proposals = 0;
  /** The cheapest seen in which no bus runs short. Its cost is unknown until it is needed at the present prices. */
  private best?: Assignment & { cost?: number };
  private isHot = false;

  constructor(
    private readonly problem: Problem,
    private readonly input: AnnealInput,
  ) {
    this.random = new Random(input.seed);
    this.scales = scalesOf(problem);
    this.prices = problem.sites.map((_, site) => new ChargingPrices(problem, input.terms, site));
    this.fleet = new Vehicles(
      problem,
      this.prices,
      this.scales.pricePerKwh * PRICING.grainShare,
      input.terms.depotBuses,
    );
    this.roster = new Roster(problem, this.fleet, input.chains, this.random);
    this.penaltyWeights = new Float64Array(problem.timetable.tripCount).fill(1);
    this.penalties = new Float64Array(input.chains.length);
    const keepsFleet = input.onlyRepairs || input.chains.some((trips) => !trips.length);
    const price = keepsFleet || problem.busCase.fixed?.buses !== undefined ? 0 : problem.leastBusCost;
    this.busCost = input.terms.owned ? input.params.ownedBusMoves * this.scales.moveCost : price;
  }

  *run(): Sliced<AnnealResult> {
    const { params, runs, onlyRepairs } = this.input;
    const work = params.runWork * runs;
    const affordable = Math.round(work / this.problem.timetable.tripCount / params.minRoundWorkPerTrip);
    const usualRounds = Math.min(Math.max(affordable, params.minRounds), params.maxRounds);
    const rounds = this.start() ? params.roundsFromBest : usualRounds;
    const lastGainRound = yield* this.cool(rounds, work / rounds);
    // In a tight fleet a few duties can stay short to the end, and all that the others gained would be lost with them.
    if (this.best && !onlyRepairs && this.shortChains.length && lastGainRound < rounds / 2) {
      this.leastPenaltyWeight = MAX_PENALTY_WEIGHT;
      this.adopt(this.best);
      yield* this.cool(Math.ceil(rounds / 2), work / rounds);
    }
    return this.result();
  }

  private get work(): number {
    return this.fleet.work + this.roster.work + MOVES.proposalWork * this.proposals;
  }

  /** Returns the last round that found a better assignment. */
  private *cool(rounds: number, roundWork: number): Sliced<number> {
    const { startTemperature, onlyRepairs, params } = this.input;
    const cooling = Math.min(1, params.endTemperature / startTemperature);
    let lastGainRound = 0;
    for (let round = 0; round < rounds && !(onlyRepairs && this.best); round++) {
      const progress = round / (rounds - 1);
      const bestBefore = this.best;
      this.adjustPrices(params.congestionRate * (1 - 0.75 * progress));
      const { trips: chains } = this.roster.chains;
      this.adopt({ chains, vehicles: this.fleet.assign(chains, (trips) => this.penaltyPerKwh(trips)) });
      // What is sound now will be bettered as it cools, so it is not worth comparing.
      this.isHot = progress < params.hotShare && !this.shortChains.length && rounds > params.roundsFromBest;
      this.keepIfBest();
      const temperature = this.scales.moveCost * startTemperature * cooling ** progress;
      for (let step = 0; step < params.penaltySteps; step++) {
        this.adjustPenalties();
        this.tryMoves(temperature, this.work + roundWork / params.penaltySteps);
        yield;
      }
      if (this.best !== bestBefore) lastGainRound = round;
    }
    return lastGainRound;
  }

  /** Returns whether the assignment is now the best at the first prices, which only a few trips allow. */
  private start(): boolean {
    const cheapest = this.cheapestAssignment();
    const { chains } = this.input;
    const strictly = (trips: number[]) => this.penaltyPerKwh(trips, MAX_PENALTY_WEIGHT);
    // At the first, light penalties a sound duty may choose to run short, and would then never be kept.
    this.adopt(cheapest ?? { chains, vehicles: this.fleet.assign(chains, strictly) }, MAX_PENALTY_WEIGHT);
    this.keepIfBest();
    return cheapest !== undefined;
  }

  private cheapestAssignment(): Assignment | undefined {
    const { kinds, capacities } = this.fleet;
    const busCount = this.input.chains.length;
    const parts = allChains(this.problem.timetable, this.input.params.maxEnumeratedChains)?.flatMap((chain) =>
      kinds.map(({ limits }, vehicle) => {
        const cost = this.strictPrice(vehicle, chain);
        return { chain, vehicle, trips: bitsOf(chain), cost, limits: [...limits, capacities.length] };
      }),
    );
    if (!parts) return undefined;
    const sound = parts.filter(({ cost }) => cost < Infinity);
    const found = cheapestPartition(sound, this.problem.timetable.tripCount, [...capacities, busCount]);
    if (found.cost === Infinity) return undefined;
    const buses = range(busCount).map((bus) => found.parts.at(bus));
    return { chains: buses.map((bus) => bus?.chain ?? []), vehicles: buses.map((bus) => bus?.vehicle ?? NO_VEHICLE) };
  }

  private adopt({ chains, vehicles }: Assignment, leastWeight = this.leastPenaltyWeight): void {
    chains.forEach((trips, chain) => {
      this.penalties[chain] = this.penaltyPerKwh(trips);
      this.roster.set(chain, trips, vehicles[chain], this.penaltyPerKwh(trips, leastWeight));
    });
    this.listShortChains();
  }

  /** What a chain costs if it must not run short; Infinity where it has no way not to. */
  private strictPrice(vehicle: number, trips: readonly number[]): number {
    if (!trips.length) return 0;
    const cost = this.fleet.priceOn(vehicle, trips, this.penaltyPerKwh(trips, MAX_PENALTY_WEIGHT));
    return this.fleet.shortKwh > IGNORED_KWH ? Infinity : this.busCost + cost;
  }

  private penaltyPerKwh(trips: readonly number[], leastWeight = this.leastPenaltyWeight): number {
    let weight = leastWeight;
    for (let at = 0; at < trips.length; at++) weight = Math.max(weight, this.penaltyWeights[trips[at]]);
    return this.penaltyOf(weight);
  }

  private penaltyOf(weight: number): number {
    return (this.input.params.basePenalty * weight * this.scales.moveCost) / this.scales.moveKwh;
  }

  private penaltyAfter(side: Cutout, donor: Cutout): number {
    const { penalties } = this;
    const lightest = this.penaltyOf(this.leastPenaltyWeight);
    if (penalties[side.chain] === lightest && penalties[donor.chain] === lightest) return lightest;
    return this.penaltyPerKwh(this.roster.chains.tripsAfter(side, donor));
  }

  private costOf(chain: number): number {
    const { roster } = this;
    return roster.chains.trips[chain].length && this.busCost + roster.costs[chain] + this.penaltyOn(chain);
  }

  private penaltyOn(chain: number): number {
    return this.roster.shortKwh[chain] * this.penalties[chain];
  }

  private tryMoves(temperature: number, workAtEnd: number): void {
    while (this.work < workAtEnd && !(this.input.onlyRepairs && this.best)) this.tryMove(temperature);
  }

  private tryMove(temperature: number): void {
    const { random, roster, shortChains } = this;
    this.proposals++;
    const mendsShort = shortChains.length > 0 && random.share() < this.input.params.focus;
    const chain = mendsShort ? shortChains[random.below(shortChains.length)] : random.below(roster.vehicles.length);
    const move = roster.chains.propose(chain);
    if (!move) return;
    const { one, other } = move;
    const allowed = -temperature * Math.log(1 - random.share());
    const wasShort = Math.max(roster.shortKwh[one.chain], roster.shortKwh[other.chain]) > IGNORED_KWH;
    const limit = this.costOf(one.chain) + this.costOf(other.chain) + allowed;
    if (!(roster.canSplice(move) ? this.splice(move, allowed, limit) : this.reprice(move, limit))) return;
    for (const { chain: changed } of [one, other])
      this.penalties[changed] = this.penaltyPerKwh(roster.chains.trips[changed]);
    if (wasShort || Math.max(roster.shortKwh[one.chain], roster.shortKwh[other.chain]) > IGNORED_KWH)
      this.listShortChains();
    this.keepIfBest();
  }

  /** Makes a move if it costs less than `limit` at its seams. Returns whether it did. */
  private splice(move: Move, allowed: number, limit: number): boolean {
    const { roster, fleet, scales, splices } = this;
    const { one, other } = move;
    const { deadheadMargin, repriceShare } = this.input.params;
    const empties = (side: Cutout, donor: Cutout) =>
      donor.cut === donor.resume && side.resume - side.cut === roster.chains.trips[side.chain].length;
    const savedBus = empties(one, other) || empties(other, one) ? this.busCost : 0;
    const mostGain =
      allowed + savedBus + deadheadMargin * scales.moveCost + this.penaltyOn(one.chain) + this.penaltyOn(other.chain);
    if (
      roster.leastChange(one, other, scales.pricePerKwh) + roster.leastChange(other, one, scales.pricePerKwh) >
      mostGain
    )
      return false;

    const [onePenalty, otherPenalty] = [this.penaltyAfter(one, other), this.penaltyAfter(other, one)];
    fleet.kindOf(roster.vehicles[one.chain]).pricer.cache.reserve(6);
    roster.estimate(splices[0], one, other, onePenalty);
    roster.estimate(splices[1], other, one, otherPenalty);
    const cost = 2 * this.busCost - savedBus + splices[0].cost + splices[1].cost;
    if (cost + splices[0].shortKwh * onePenalty + splices[1].shortKwh * otherPenalty >= limit) {
      // A bus that runs short might not, with another stop to charge somewhere else in its day.
      const detourCost = (splices[0].shortKwh + splices[1].shortKwh) * repriceShare * this.penaltyOf(1);
      return cost + detourCost < limit && this.reprice(move, limit);
    }

    const [oneTrips, otherTrips] = [roster.chains.tripsAfter(one, other), roster.chains.tripsAfter(other, one)];
    if (!oneTrips.length || !otherTrips.length) fleet.take(roster.vehicles[one.chain], -1);
    roster.apply(splices[0], one, oneTrips);
    roster.apply(splices[1], other, otherTrips);
    return true;
  }

  /** Makes a move if it costs less than `limit` with both chains priced from scratch, on any vehicles that are free. */
  private reprice({ one, other }: Move, limit: number): boolean {
    const { roster, fleet, busCost } = this;
    const [oneTrips, otherTrips] = [roster.chains.tripsAfter(one, other), roster.chains.tripsAfter(other, one)];
    const [onePenalty, otherPenalty] = [this.penaltyPerKwh(oneTrips), this.penaltyPerKwh(otherTrips)];
    const [oneBefore, otherBefore] = [roster.vehicles[one.chain], roster.vehicles[other.chain]];
    const otherAtLeast = otherTrips.length && busCost + fleet.leastPrice(otherTrips);

    fleet.take(oneBefore, -1);
    const oneCost = oneTrips.length && busCost + fleet.price(oneTrips, onePenalty, limit - otherAtLeast - busCost);
    const oneVehicle = oneTrips.length ? fleet.chosen : NO_VEHICLE;
    fleet.take(oneVehicle);
    fleet.take(otherBefore, -1);
    const isHopeful = oneCost + otherAtLeast < limit;
    if (
      isHopeful &&
      (!otherTrips.length ||
        busCost + fleet.price(otherTrips, otherPenalty, limit - oneCost - busCost) < limit - oneCost)
    ) {
      const otherVehicle = otherTrips.length ? fleet.chosen : NO_VEHICLE;
      fleet.take(otherVehicle);
      roster.set(one.chain, oneTrips, oneVehicle, onePenalty);
      roster.set(other.chain, otherTrips, otherVehicle, otherPenalty);
      return true;
    }
    fleet.take(oneVehicle, -1);
    fleet.take(oneBefore);
    fleet.take(otherBefore);
    return false;
  }

  private listShortChains(): void {
    const { shortKwh } = this.roster;
    this.shortChains = [];
    for (let chain = 0; chain < shortKwh.length; chain++)
      if (shortKwh[chain] > IGNORED_KWH) this.shortChains.push(chain);
  }

  private keepIfBest(): void {
    const { best, roster } = this;
    if (this.shortChains.length || (best && this.isHot)) return;
    let cost = 0;
    for (let chain = 0; chain < roster.vehicles.length; chain++) cost += this.costOf(chain);
    if (
      best &&
      (best.cost ??= sumOf(best.chains, (trips, chain) => this.strictPrice(best.vehicles[chain], trips))) <= cost
    )
      return;
    this.best = { chains: [...roster.chains.trips], vehicles: [...roster.vehicles], cost };
  }

  private describe(): PricedDuty[] {
    return this.roster.chains.trips.flatMap((trips, chain) => (trips.length ? [this.roster.describe(chain)] : []));
  }

  private adjustPrices(rate: number): void {
    const { prices, fleet } = this;
    const wasCongested = prices.some(({ isCongested }) => isCongested);
    const duties = this.random.shuffled(this.describe());
    const paid = adjustCongestion(this.problem, prices, duties, { rate, typicalPricePerKwh: this.scales.pricePerKwh });
    for (const { pricer } of fleet.kinds) pricer.typicalPricePerKwh = paid;
    if (!wasCongested && !prices.some(({ isCongested }) => isCongested)) return;
    for (const cache of fleet.caches) cache.refresh();
    if (this.best) this.best.cost = undefined;
  }

  private adjustPenalties(): void {
    const { penaltyWeights: weights, roster } = this;
    const { penaltyGrowth, penaltyDecay } = this.input.params;
    roster.chains.trips.forEach((trips, chain) => {
      const factor = roster.shortKwh[chain] > IGNORED_KWH ? penaltyGrowth : penaltyDecay;
      for (const trip of trips) weights[trip] = Math.min(Math.max(weights[trip] * factor, 1), MAX_PENALTY_WEIGHT);
      this.penalties[chain] = this.penaltyPerKwh(trips);
    });
  }

  private result(): AnnealResult {
    const { problem, prices, roster } = this;
    const { terms } = this.input;
    this.adopt(this.best ?? { chains: roster.chains.trips, vehicles: roster.vehicles }, MAX_PENALTY_WEIGHT);
    const priced = this.describe();
    const shortDuties = priced.filter(({ shortKwh }) => shortKwh > IGNORED_KWH).sort((a, b) => b.shortKwh - a.shortKwh);
    return {
      duties: priced.map(({ type, depot, trips, via }) => ({ type, depot, trips, via })),
      shortKwh: sumOf(shortDuties, ({ shortKwh }) => shortKwh),
      shortDuties,
      runningCost:
        sumOf(priced, ({ cost, type }) => cost - problem.busTypes[type].costPerDay + problem.leastBusCost) -
        sumOf(prices, ({ congestionIncome }) => congestionIncome),
      grownLayout: terms.layout.map((counts, site) =>
        counts.map((count) => Math.ceil(count * prices[site].growth - 0.05)),
      ),
      growthCost: sumOf(prices, ({ growthCost }) => growthCost) / (terms.priceFactor ?? 1),
      congestionPrices: prices.map(({ congestionPrices }) => congestionPrices),
    };
  }
}

function underTerms(problem: Problem, { priceFactor = 1, owned }: DayTerms): Problem {
  const priced = repriced(problem, { buses: owned ? 0 : priceFactor, chargers: priceFactor, supplies: 1 });
  return owned
    ? { ...priced, busTypes: priced.busTypes.map((type, at) => ({ ...type, mostBuses: owned[at] })) }
    : priced;
}

export const ANNEAL = defineSlicedTask('anneal', 'duties', (problem, input: AnnealInput) =>
  new Annealer(underTerms(problem, input.terms), input).run(),
);
