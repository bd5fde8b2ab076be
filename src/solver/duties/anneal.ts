import { range, sum, sumOf } from '../numbers';
import type { Params } from '../params';
import { layoutCost, withDepotChargers } from '../problem/chargers';
import type { Duty } from '../problem/duty';
import type { Problem } from '../problem/problem';
import { scalesOf, type Scales } from '../problem/scales';
import { Random } from '../runtime/random';
import { defineTask } from '../runtime/task';
import { ChargingPrices, type ChargingTerms } from './charging-prices';
import { adjustCongestion } from './congestion';
import { Chains } from './moves';
import { allChains, bitsOf, cheapestPartition } from './partition';
import { IGNORED_KWH, type PricedDuty } from './pricer';
import { NO_VEHICLE, Vehicles } from './vehicles';

export interface AnnealInput {
  /** The trips of each bus. An empty chain is a bus that may be used at no cost. */
  chains: number[][];
  terms: ChargingTerms;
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
  /** The Lagrangian value: a guess at the whole cost, fit only for comparing results at the same prices. */
  estimate: number;
  congestionPrices: Float64Array[];
}

interface Roster {
  chains: number[][];
  vehicles: number[];
}

/** With this weight, no duty chooses to run short where it has a way not to. */
export const MAX_PENALTY_WEIGHT = 1e4;
/** The work that one proposal counts for, whether or not it fits. */
const PROPOSAL_WORK = 3;

/** Simulated annealing on the duties. Between rounds, congestion prices and penalties adjust to what the duties do. */
class Annealer {
  private readonly random: Random;
  private readonly scales: Scales;
  private readonly prices: ChargingPrices[];
  private readonly fleet: Vehicles;
  private readonly chains: Chains;
  // By chain.
  private vehicles: number[] = [];
  private readonly costs: Float64Array;
  private readonly shortKwh: Float64Array;
  /** By trip. A duty's penalty is that of its heaviest trip, and a trip grows heavier while its duty runs short. */
  private readonly penaltyWeights: Float64Array;
  private readonly busCost: number;
  private leastPenaltyWeight = 1;
  private shortChains: number[] = [];
  private cost = 0;
  private proposals = 0;
  /** The cheapest seen in which no bus runs short. */
  private best?: Roster & { cost: number };

  constructor(
    private readonly problem: Problem,
    private readonly input: AnnealInput,
  ) {
    this.random = new Random(input.seed);
    this.scales = scalesOf(problem);
    this.prices = problem.sites.map((_, site) => new ChargingPrices(problem, input.terms, site));
    this.fleet = new Vehicles(problem, this.prices, this.scales.pricePerKwh / 50);
    this.chains = new Chains(problem.timetable, input.chains, this.random);
    this.costs = new Float64Array(input.chains.length);
    this.shortKwh = new Float64Array(input.chains.length);
    this.penaltyWeights = new Float64Array(problem.timetable.tripCount).fill(1);
    const hasSpareBus = input.chains.some((trips) => !trips.length);
    this.busCost = hasSpareBus || problem.busCase.fixed?.buses !== undefined ? 0 : problem.leastBusCost;
  }

  run(): AnnealResult {
    const { params, runs, onlyRepairs } = this.input;
    const work = params.runWork * runs;
    const affordable = Math.round(work / this.problem.timetable.tripCount / params.minRoundWorkPerTrip);
    const usualRounds = Math.min(Math.max(affordable, params.minRounds), params.maxRounds);
    const rounds = this.start() ? params.roundsFromBest : usualRounds;
    const lastGainRound = this.cool(rounds, work / rounds);
    // In a tight fleet a few duties can stay short to the end, and all that the others gained would be lost with them.
    if (this.best && !onlyRepairs && this.shortChains.length && lastGainRound < rounds / 2) {
      this.adopt(this.best);
      this.leastPenaltyWeight = MAX_PENALTY_WEIGHT;
      this.cool(Math.ceil(rounds / 2), work / rounds);
    }
    return this.result();
  }

  private get work(): number {
    return this.fleet.work + PROPOSAL_WORK * this.proposals;
  }

  /** Returns the last round that found a better roster. */
  private cool(rounds: number, roundWork: number): number {
    const { startTemperature, onlyRepairs, params } = this.input;
    const cooling = Math.min(1, params.endTemperature / startTemperature);
    let lastGainRound = 0;
    for (let round = 0; round < rounds; round++) {
      const progress = round / (rounds - 1);
      const bestBefore = this.best;
      this.adjustPrices(params.congestionRate * (1 - 0.75 * progress));
      this.adjustPenalties();
      if (onlyRepairs && this.best) break;
      const temperature = this.scales.moveCost * startTemperature * cooling ** progress;
      const workAtEnd = this.work + roundWork;
      while (this.work < workAtEnd && !(onlyRepairs && this.best)) this.tryMove(temperature);
      if (this.best !== bestBefore) lastGainRound = round;
    }
    return lastGainRound;
  }

  /** Returns whether the roster is now the best at the first prices, which only a few trips allow. */
  private start(): boolean {
    const cheapest = this.cheapestRoster();
    // At the first, light penalties a sound duty may choose to run short, and would then never be kept.
    const roster = cheapest ?? {
      chains: this.input.chains,
      vehicles: this.fleet.assign(this.input.chains, (trips) => this.penaltyPerKwh(trips, MAX_PENALTY_WEIGHT)),
    };
    this.adopt(roster);
    const cost = this.strictCost(roster);
    if (cost < Infinity) this.best = { ...roster, cost };
    return cheapest !== undefined;
  }

  private cheapestRoster(): Roster | undefined {
    const { kinds, capacities } = this.fleet;
    const parts = allChains(this.problem.timetable)?.flatMap((chain) =>
      kinds.map(({ limits }, vehicle) => {
        const cost = this.strictPrice(vehicle, chain);
        return { chain, vehicle, trips: bitsOf(chain), cost, limits: [...limits, capacities.length] };
      }),
    );
    if (!parts) return undefined;
    const sound = parts.filter(({ cost }) => cost < Infinity);
    const found = cheapestPartition(sound, this.problem.timetable.tripCount, [...capacities, this.costs.length]);
    if (found.cost === Infinity) return undefined;
    const buses = range(this.costs.length).map((bus) => found.parts.at(bus));
    return { chains: buses.map((bus) => bus?.chain ?? []), vehicles: buses.map((bus) => bus?.vehicle ?? NO_VEHICLE) };
  }

  private adopt({ chains, vehicles }: Roster): void {
    chains.forEach((trips, chain) => this.chains.set(chain, trips));
    this.vehicles = [...vehicles];
  }

  /** What a chain costs if it must not run short; Infinity where it has no way not to. */
  private strictPrice(vehicle: number, trips: readonly number[]): number {
    if (!trips.length) return 0;
    const cost = this.fleet.priceOn(vehicle, trips, this.penaltyPerKwh(trips, MAX_PENALTY_WEIGHT));
    return this.fleet.shortKwh > IGNORED_KWH ? Infinity : this.busCost + cost;
  }

  private strictCost({ chains, vehicles }: Roster): number {
    return sumOf(chains, (trips, chain) => this.strictPrice(vehicles[chain], trips));
  }

  private penaltyPerKwh(trips: readonly number[], leastWeight = this.leastPenaltyWeight): number {
    let weight = leastWeight;
    for (let at = 0; at < trips.length; at++) weight = Math.max(weight, this.penaltyWeights[trips[at]]);
    return (this.input.params.basePenalty * weight * this.scales.moveCost) / this.scales.moveKwh;
  }

  private price(trips: readonly number[], limit: number): number {
    const { fleet, busCost } = this;
    if (trips.length) return busCost + fleet.price(trips, this.penaltyPerKwh(trips), limit - busCost);
    fleet.shortKwh = 0;
    fleet.chosen = NO_VEHICLE;
    return 0;
  }

  private tryMove(temperature: number): void {
    const { random, fleet, vehicles, costs, shortKwh, shortChains } = this;
    this.proposals++;
    const mendsShort = shortChains.length > 0 && random.share() < (this.input.onlyRepairs ? 0.5 : 0.15);
    const move = this.chains.propose(
      mendsShort ? shortChains[random.below(shortChains.length)] : random.below(costs.length),
    );
    if (!move) return;
    const { one, other, oneTrips, otherTrips } = move;
    const before = costs[one] + costs[other];
    const limit = before - temperature * Math.log(1 - random.share());
    const otherAtLeast = otherTrips.length ? this.busCost + fleet.leastPrice(otherTrips) : 0;

    fleet.take(vehicles[one], -1);
    const oneCost = this.price(oneTrips, limit - otherAtLeast);
    if (oneCost + otherAtLeast >= limit) return fleet.take(vehicles[one]);
    const { chosen: oneVehicle, shortKwh: oneShortKwh } = fleet;
    fleet.take(oneVehicle);
    fleet.take(vehicles[other], -1);
    const otherCost = this.price(otherTrips, limit - oneCost);
    if (oneCost + otherCost >= limit) {
      fleet.take(oneVehicle, -1);
      fleet.take(vehicles[one]);
      return fleet.take(vehicles[other]);
    }
    fleet.take(fleet.chosen);

    const changesShort = Math.max(shortKwh[one], shortKwh[other], oneShortKwh, fleet.shortKwh) > IGNORED_KWH;
    this.setChain(one, oneTrips, oneVehicle, oneCost, oneShortKwh);
    this.setChain(other, otherTrips, fleet.chosen, otherCost, fleet.shortKwh);
    if (changesShort) this.listShortChains();
    this.keepIfBest();
  }

  private setChain(chain: number, trips: number[], vehicle: number, cost: number, shortKwh: number): void {
    this.chains.set(chain, trips);
    this.vehicles[chain] = vehicle;
    this.cost += cost - this.costs[chain];
    this.costs[chain] = cost;
    this.shortKwh[chain] = shortKwh;
  }

  private listShortChains(): void {
    this.shortChains = [];
    for (let chain = 0; chain < this.shortKwh.length; chain++)
      if (this.shortKwh[chain] > IGNORED_KWH) this.shortChains.push(chain);
  }

  private keepIfBest(): void {
    if (this.shortChains.length || (this.best && this.best.cost <= this.cost)) return;
    this.best = { chains: [...this.chains.trips], vehicles: [...this.vehicles], cost: this.cost };
  }

  private describe({ chains, vehicles }: Roster): PricedDuty[] {
    return chains.flatMap((trips, chain) =>
      trips.length ? [this.fleet.describe(vehicles[chain], trips, this.penaltyPerKwh(trips))] : [],
    );
  }

  private adjustPrices(rate: number): void {
    const { prices, fleet } = this;
    const wasCongested = prices.some(({ isCongested }) => isCongested);
    const duties = this.random.shuffled(this.describe({ chains: this.chains.trips, vehicles: this.vehicles }));
    const paid = adjustCongestion(this.problem, prices, duties, { rate, typicalPricePerKwh: this.scales.pricePerKwh });
    for (const { pricer } of fleet.kinds) pricer.typicalPricePerKwh = paid;
    if (wasCongested || prices.some(({ isCongested }) => isCongested))
      for (const cache of fleet.caches) cache.refresh();
  }

  private adjustPenalties(): void {
    const { penaltyWeights: weights, chains, fleet } = this;
    const { penaltyGrowth, penaltyDecay } = this.input.params;
    chains.trips.forEach((trips, chain) => {
      const factor = this.shortKwh[chain] > IGNORED_KWH ? penaltyGrowth : penaltyDecay;
      for (const trip of trips) weights[trip] = Math.min(Math.max(weights[trip] * factor, 1), MAX_PENALTY_WEIGHT);
    });
    fleet
      .assign(chains.trips, (trips) => this.penaltyPerKwh(trips))
      .forEach((vehicle, chain) => {
        const trips = chains.trips[chain];
        const cost = trips.length && this.busCost + fleet.priceOn(vehicle, trips, this.penaltyPerKwh(trips));
        this.setChain(chain, trips, vehicle, cost, trips.length && fleet.shortKwh);
      });
    this.cost = sum(this.costs);
    this.listShortChains();
    if (this.best) this.best.cost = this.strictCost(this.best);
    this.keepIfBest();
  }

  private result(): AnnealResult {
    const { problem, prices } = this;
    this.leastPenaltyWeight = MAX_PENALTY_WEIGHT;
    const priced = this.describe(this.best ?? { chains: this.chains.trips, vehicles: this.vehicles });
    const shortDuties = priced.filter(({ shortKwh }) => shortKwh > IGNORED_KWH).sort((a, b) => b.shortKwh - a.shortKwh);
    return {
      duties: priced.map(({ type, depot, trips, via }) => ({ type, depot, trips, via })),
      shortKwh: sumOf(shortDuties, ({ shortKwh }) => shortKwh),
      shortDuties,
      estimate:
        (problem.busCase.fixed?.buses ?? priced.length) * problem.leastBusCost +
        layoutCost(problem, withDepotChargers(problem, this.input.terms.layout, priced)) +
        sumOf(priced, ({ cost }) => cost) +
        sumOf(prices, ({ netCost }) => netCost),
      congestionPrices: prices.map(({ congestionPrices }) => congestionPrices),
    };
  }
}

export const ANNEAL = defineTask('anneal', 'duties', (problem, input: AnnealInput) =>
  new Annealer(problem, input).run(),
);
