import { layoutCost } from '../problem/chargers';
import { range, sumOf } from '../numbers';
import { fleetCost, type Problem } from '../problem/problem';
import { Random } from '../runtime/random';
import { layoverWindow, nightWindow, type Duty } from '../problem/duty';
import { Chains } from './moves';
import { cheapestChains } from './partition';
import { DutyPricer, IGNORED_KWH, type PricedDuty } from './pricer';
import { scalesOf, type Scales } from '../problem/scales';
import { ChargingPrices, type ChargingTerms } from './charging-prices';

export interface AnnealInput {
  /** The trips of each bus. An empty chain is a bus that may be used at no cost. */
  chains: number[][];
  terms: ChargingTerms;
  seed: number;
  work: number;
  /** The starting temperature, as a share of a typical move's cost. */
  heat: number;
  /** Dwells on the duties that run short, and ends as soon as none does. */
  onlyRepairs?: boolean;
}

export interface AnnealResult {
  duties: Duty[];
  shortKwhByDuty: number[];
  shortKwh: number;
  /** The Lagrangian value: a guess at the whole cost, fit only for comparing results at the same prices. */
  estimate: number;
  congestionPrices: Float64Array[];
  boughtKwhBySite: number[];
}

/** Tolls need some rounds to settle, but each round costs as much as pricing every duty many times over. */
const MIN_ROUNDS = 30;
const MAX_ROUNDS = 100;
const ROUNDS_FROM_BEST = 10;
const MIN_ROUND_WORK_PER_TRIP = 100;
const FINAL_HEAT = 0.012;
const TOLL_RATE = 0.25;
const FINE_GROWTH = 1.25;
const FINE_DECAY = 0.95;
/** A missing kWh is first fined as this many kWh of deadhead. */
const BASE_FINE = 1.2;
/** Tolls, as multiples of a typical price: the smallest that counts, and the largest. */
const TOLL_FLOOR = 0.1;
const MAX_TOLL = 100;
const MAX_FINE_WEIGHT = 1e4;
/** The work that one proposal counts for, whether or not it fits. */
const PROPOSAL_WORK = 3;

/** Simulated annealing on the duties. Between rounds, congestionPrices and penalties adjust to what the duties do. */
class Annealer {
  private readonly random: Random;
  private readonly scales: Scales;
  private readonly tariffs: ChargingPrices[];
  private readonly pricer: DutyPricer;
  private readonly chains: Chains;
  private readonly costs: Float64Array;
  private readonly shortKwh: Float64Array;
  /** By trip. A duty is fined by its heaviest trip, and a trip grows heavier while its duty runs short. */
  private readonly fineWeights: Float64Array;
  private readonly busCost: number;
  private leastFineWeight = 1;
  private shortChains: number[] = [];
  private cost = 0;
  /** The cheapest chains seen in which no bus runs short. */
  private best?: { chains: number[][]; cost: number };

  constructor(
    private readonly problem: Problem,
    private readonly input: AnnealInput,
  ) {
    this.random = new Random(input.seed);
    this.scales = scalesOf(problem);
    this.tariffs = problem.sites.map((_, site) => new ChargingPrices(problem, input.terms, site));
    this.pricer = new DutyPricer(problem, this.tariffs);
    this.pricer.passages.priceGrain = this.scales.pricePerKwh / 50;
    this.chains = new Chains(problem.timetable, input.chains, this.random);
    this.costs = new Float64Array(input.chains.length);
    this.shortKwh = new Float64Array(input.chains.length);
    this.fineWeights = new Float64Array(problem.timetable.tripCount).fill(1);
    const hasSpareBus = input.chains.some((trips) => !trips.length);
    this.busCost = hasSpareBus || problem.busCase.fixed?.buses !== undefined ? 0 : problem.costs.bus;
  }

  run(): AnnealResult {
    const { work, onlyRepairs } = this.input;
    const affordable = Math.round(work / this.problem.timetable.tripCount / MIN_ROUND_WORK_PER_TRIP);
    const startsAtBest = this.start();
    const rounds = startsAtBest ? ROUNDS_FROM_BEST : Math.min(Math.max(affordable, MIN_ROUNDS), MAX_ROUNDS);
    const lastGainRound = this.cool(rounds, work / rounds);
    // In a tight fleet a few duties can stay short to the end, and all that the others gained would be lost with them.
    if (this.best && !onlyRepairs && this.shortChains.length && lastGainRound < rounds / 2) {
      this.best.chains.forEach((trips, chain) => this.chains.set(chain, trips));
      this.leastFineWeight = MAX_FINE_WEIGHT;
      this.cool(Math.ceil(rounds / 2), work / rounds);
    }
    return this.result();
  }

  /** Returns the last round that found better sound chains. */
  private cool(rounds: number, roundWork: number): number {
    const { heat, onlyRepairs } = this.input;
    let lastGainRound = 0;
    for (let round = 0; round < rounds; round++) {
      const progress = round / (rounds - 1);
      const bestBefore = this.best;
      this.adjustTolls(TOLL_RATE * (1 - 0.75 * progress));
      this.adjustFines();
      if (onlyRepairs && this.best) break;
      const temperature = this.scales.moveCost * heat * (Math.min(FINAL_HEAT, heat) / heat) ** progress;
      const workAtEnd = this.pricer.work + roundWork;
      while (this.pricer.work < workAtEnd && !(onlyRepairs && this.best)) this.tryMove(temperature);
      if (this.best !== bestBefore) lastGainRound = round;
    }
    return lastGainRound;
  }

  /** Returns whether the chains are now the best at the first congestionPrices, which only a few trips allow. */
  private start(): boolean {
    const cheapest = cheapestChains(this.problem.timetable, this.costs.length, (trips) => this.strictPrice(trips));
    cheapest?.forEach((trips, chain) => this.chains.set(chain, trips));
    // At the first, light penalties a sound duty may choose to run short, and would then never be kept.
    const cost = sumOf(this.chains.trips, (trips) => this.strictPrice(trips));
    if (cost < Infinity) this.best = { chains: [...this.chains.trips], cost };
    return cheapest !== undefined;
  }

  /** What a chain costs if it must not run short; Infinity where it has no way not to. */
  private strictPrice(trips: readonly number[]): number {
    if (!trips.length) return 0;
    const cost = this.pricer.price(trips, this.penaltyPerKwh(trips, MAX_FINE_WEIGHT));
    return this.pricer.shortKwh > IGNORED_KWH ? Infinity : this.busCost + cost;
  }

  private penaltyPerKwh(trips: readonly number[], leastWeight = this.leastFineWeight): number {
    let weight = leastWeight;
    for (let at = 0; at < trips.length; at++) weight = Math.max(weight, this.fineWeights[trips[at]]);
    return (BASE_FINE * weight * this.scales.moveCost) / this.scales.moveKwh;
  }

  private price(trips: readonly number[], limit = Infinity): number {
    if (trips.length) return this.busCost + this.pricer.price(trips, this.penaltyPerKwh(trips), limit - this.busCost);
    this.pricer.shortKwh = 0;
    return 0;
  }

  private tryMove(temperature: number): void {
    const { random, pricer, costs, shortKwh, shortChains } = this;
    pricer.work += PROPOSAL_WORK;
    const mendsShort = shortChains.length > 0 && random.share() < (this.input.onlyRepairs ? 0.5 : 0.15);
    const move = this.chains.propose(
      mendsShort ? shortChains[random.below(shortChains.length)] : random.below(costs.length),
    );
    if (!move) return;
    const { one, other, oneTrips, otherTrips } = move;
    const before = costs[one] + costs[other];
    const limit = before - temperature * Math.log(1 - random.share());
    const otherAtLeast = otherTrips.length ? this.busCost + pricer.leastPrice(otherTrips) : 0;
    const oneCost = this.price(oneTrips, limit - otherAtLeast);
    if (oneCost + otherAtLeast >= limit) return;
    const oneShortKwh = pricer.shortKwh;
    const otherCost = this.price(otherTrips, limit - oneCost);
    if (oneCost + otherCost >= limit) return;

    const changesShort = Math.max(shortKwh[one], shortKwh[other], oneShortKwh, pricer.shortKwh) > IGNORED_KWH;
    this.chains.set(one, oneTrips);
    this.chains.set(other, otherTrips);
    costs[one] = oneCost;
    costs[other] = otherCost;
    shortKwh[one] = oneShortKwh;
    shortKwh[other] = pricer.shortKwh;
    this.cost += oneCost + otherCost - before;
    if (changesShort) this.listShortChains();
    this.keepIfBest();
  }

  private listShortChains(): void {
    this.shortChains = [];
    for (let chain = 0; chain < this.shortKwh.length; chain++)
      if (this.shortKwh[chain] > IGNORED_KWH) this.shortChains.push(chain);
  }

  private keepIfBest(): void {
    if (this.shortChains.length || (this.best && this.best.cost <= this.cost)) return;
    this.best = { chains: [...this.chains.trips], cost: this.cost };
  }

  private describe(chains: readonly number[][]): PricedDuty[] {
    return chains
      .filter((trips) => trips.length)
      .map((trips) => this.pricer.describe(trips, this.penaltyPerKwh(trips)));
  }

  /** Books every bus's charging in turn, each seeing the congestionPrices that those before it have raised. */
  private adjustTolls(rate: number): void {
    const { timetable } = this.problem;
    const floor = this.scales.pricePerKwh * TOLL_FLOOR;
    const wasCongested = this.tariffs.some(({ isCongested }) => isCongested);
    const duties = this.random.shuffled(this.describe(this.chains.trips));
    for (const tariff of this.tariffs) tariff.relax(rate, floor);
    let [dayKwh, dayCost] = [0, 0];
    for (const { trips, via, depot, boughtKwh } of duties)
      boughtKwh.forEach((kwh, gap) => {
        if (kwh <= 0) return;
        const window =
          gap < via.length
            ? layoverWindow(timetable, trips[gap], trips[gap + 1], via[gap])
            : nightWindow(timetable, trips[gap], trips[0], depot);
        const cost = this.tariffs[window.site].book(window, kwh, rate, floor);
        if (gap < via.length) [dayKwh, dayCost] = [dayKwh + kwh, dayCost + cost];
      });
    for (const tariff of this.tariffs) tariff.settle(this.scales.pricePerKwh * MAX_TOLL);
    this.pricer.marginalCostPerKwh = dayKwh && dayCost / dayKwh;
    if (wasCongested || this.tariffs.some(({ isCongested }) => isCongested)) this.pricer.refresh();
  }

  private adjustFines(): void {
    const { fineWeights, chains } = this;
    chains.trips.forEach((trips, chain) => {
      const factor = this.shortKwh[chain] > IGNORED_KWH ? FINE_GROWTH : FINE_DECAY;
      for (const trip of trips) fineWeights[trip] = Math.min(Math.max(fineWeights[trip] * factor, 1), MAX_FINE_WEIGHT);
      this.costs[chain] = this.price(trips);
      this.shortKwh[chain] = this.pricer.shortKwh;
    });
    this.cost = sumOf(this.costs, (cost) => cost);
    this.listShortChains();
    if (this.best) this.best.cost = sumOf(this.best.chains, (trips) => this.strictPrice(trips));
    this.keepIfBest();
  }

  private result(): AnnealResult {
    const { problem, tariffs } = this;
    // With the heaviest fine, no duty chooses to run short where it has a way not to.
    this.leastFineWeight = MAX_FINE_WEIGHT;
    const priced = this.describe(this.best?.chains ?? this.chains.trips);
    const boughtKwhBySite = range(tariffs.length).fill(0);
    for (const { boughtKwh, via, depot } of priced)
      boughtKwh.forEach((kwh, gap) => kwh > 0 && (boughtKwhBySite[via[gap] ?? depot] += kwh));
    const shortKwhByDuty = priced.map(({ shortKwh }) => (shortKwh > IGNORED_KWH ? shortKwh : 0));
    return {
      duties: priced.map(({ depot, trips, via }) => ({ depot, trips, via })),
      shortKwhByDuty,
      shortKwh: sumOf(shortKwhByDuty, (kwh) => kwh),
      estimate:
        fleetCost(problem, priced.length) +
        layoutCost(problem, this.input.terms.layout) +
        sumOf(priced, ({ cost }) => cost) +
        sumOf(tariffs, ({ netCost }) => netCost),
      congestionPrices: tariffs.map(({ congestionPrices }) => congestionPrices),
      boughtKwhBySite,
    };
  }
}

export const anneal = (problem: Problem, input: AnnealInput): AnnealResult => new Annealer(problem, input).run();
