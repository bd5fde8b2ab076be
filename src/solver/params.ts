import type { EFFORTS } from '../model/plan';

export type Effort = (typeof EFFORTS)[number];

const MAX_TINY_TRIPS = 40;

/** What the parameters depend on. */
export interface Situation {
  effort: Effort;
  tripCount: number;
  stopCount: number;
  /** `valid` where the plan to start from still is, and `broken` where a change has broken it. */
  start: 'cold' | 'valid' | 'broken';
}

/** Duties of up to this many trips are short: they afford closer pricing, and their deadheads are much of their driving. */
export const SHORT_DUTY_TRIPS = 8;

/** How annealing draws its moves. This group and the next three are the same in every situation. */
export const MOVES = {
  /** The share of moves that link a trip to one of its nearest followers, and how many those are, out of how many. */
  nearShare: 0.75,
  nearFollowers: 24,
  followersScanned: 600,
  /** A minute of deadhead makes a follower as unlikely as this many minutes of waiting. */
  deadheadWeight: 4,
  /** The share of moves that exchange whole tails. The others end at each place where they can, with the next chance. */
  tailShare: 0.35,
  segmentEndShare: 0.55,
  /** Drawing a move takes as long as crossing this many connections. */
  proposalWork: 2,
} as const;

export const PRICING = {
  /** How many ways through a duty are followed at once. */
  labels: { short: 10, long: 4 },
  depotsTried: 4,
  /** Between two trips only the nearest few sites are looked at, which halves the work where there are many. */
  sitesTried: 3,
  /** Working a connection out takes as long as crossing this many. */
  connectionWork: 3,
  /** Congestion has one price in each slot. Stays at a terminal are brief. */
  slotMinutes: { terminal: 2, depot: 10 },
  /** As multiples of a typical price: the least and the most for congestion, and the difference that counts as none. */
  leastCongestion: 0.1,
  mostCongestion: 100,
  grainShare: 0.02,
} as const;

export const CHARGERS = {
  /** From this many on, one more or fewer is a small step, and the duty search may treat them as a fraction. */
  many: 3,
  /** The share of the terminals that the first attempt opens. */
  leanShare: 1 / 3,
  /** Of a longer list of types, a change of layout looks at this many, or its steps would be too small to lead anywhere. */
  typesTried: 8,
} as const;

export const FINE_STEPS = {
  /** A day of up to this many steps is dispatched step by step; in a longer one, steps that are alike are joined. */
  few: 96,
  /** With so few trips, one burst above a site's connection can save a bus, and a master of single steps is small. */
  maxTripsForBursts: 16,
  /** What uneven charging costs the master, as a share of a typical kWh's price. */
  unevenPriceShare: 0.02,
  /** Sizes count as this many times their cost, so that only what the grid needs is added, not what one day profits from. */
  topUpFactor: 4,
  /** An excess on the grid of up to this share of a bus's battery counts as one that can be mended. */
  repairableShare: 0.1,
  /** Passes that gather a bus's charging into fewer intervals. */
  gatheringPasses: 3,
  /** The most steps in which storage is given its direction one by one. */
  maxDirectionChoices: 100,
} as const;

/**
 * All else that tunes the solver. None of it affects whether a plan is valid or a bound true. Work is counted in steps and
 * never in seconds, and no count depends on the device, so that a solve repeats.
 */
export function defaultParams({ effort, tripCount, stopCount, start }: Situation) {
  const isWarm = start !== 'cold';
  // Mending a plan is the slowest kind of what-if. It has no polished plan to beat, so it can be less thorough.
  const isMending = start === 'broken';
  // The last hundredths of a percent take a third of a what-if's time, and are less than the page calls a saving.
  const isAwaited = isWarm && effort !== 'thorough' && tripCount > MAX_TINY_TRIPS;
  const share = { quick: 0.25, normal: 1, thorough: 4 }[effort] * (isWarm ? 0.4 : 1);
  // Effort buys both longer runs and more of them.
  const scale = Math.sqrt(share);
  // More stops mean more ways to link the same trips.
  const difficulty = tripCount * Math.sqrt(stopCount);

  const runWork = Math.min(Math.max(200 * difficulty, tripCount > 16 ? 35_000 : 0), 3e6);
  // In a large town one site touches few of the duties, so a short, cool run is enough to estimate a layout.
  const estimateShare = Math.min(1, 250_000 / runWork);

  return {
    annealing: {
      /** One short run, in connections crossed. Longer runs are multiples of it. */
      runWork: runWork * scale,
      /** Congestion prices need some rounds to settle, but each round prices every duty anew. */
      minRounds: 16,
      maxRounds: 40,
      minRoundWorkPerTrip: 60,
      /** Where the start is already the cheapest of all duties, only the prices are left to settle. */
      roundsFromBest: 10,
      /** Where time allows no more chains than this, all are priced for that start. */
      maxEnumeratedChains: 2000,
      /** Temperatures are shares of a typical move's cost. At this one hardly a worse move is taken. */
      endTemperature: 0.008,
      /** Of a run: the part in which sound duties are sure to be bettered later. */
      hotShare: 0.6,
      /** A move is thrown out unpriced if its deadheads alone cost this share of a typical move more than is allowed. */
      deadheadMargin: 0.1,
      /** A move that leaves a bus short is priced from scratch if it would pay with this share of the first penalty. */
      repriceShare: 0.3,
      /** How fast congestion prices follow the chargers' use. Faster, and they swing. */
      congestionRate: 0.35,
      /** A missing kWh first costs as much as this many kWh of deadhead, so that the search can pass through. */
      basePenalty: 2,
      /** For the trips of a duty that runs short and of one that does not. */
      penaltyGrowth: 1.25,
      penaltyDecay: 0.95,
      /** How often in a round they change. That is cheap, since nothing is priced anew. */
      penaltySteps: 2,

      /** A bus that another day has paid for still counts as this many typical moves, or a quiet day would run them all. */
      ownedBusMoves: 3,
      /** The share of moves that start from a duty that runs short. */
      focus: 0.15,
    },
    /** In a repair, penalties swing faster, to push a shortfall from duty to duty until one can take it. */
    repair: { penaltySteps: 24, penaltyDecay: 0.9, focus: 0.35 },
    rescue: {
      /** Where no trial holds: the first attempts keep the fleet, and each of the rest adds twice the share of the last. */
      attempts: 8,
      attemptsWithSameFleet: 2,
      addedShare: 0.04,
      runs: 2,
    },
    temperatures: {
      /** Repairs must move far, since the fleet is as tight as it can be. */
      repair: 0.5,
      /** Low, to keep what was good in the plan before. */
      warmRepair: 0.1,
      rescue: 0.3,
      layout: 0.2 * Math.sqrt(estimateShare),
      polish: 0.2,
      /** Low, since column generation leaves little to mend. */
      afterColumns: [0.05, 0.12],
    },
    columnGeneration: {
      /** With long duties or more trips than this it stalls, and annealing does better. */
      maxTrips: 160,
      dives: Math.ceil(8 * share),
      rootRounds: 60,
      diveRounds: 6,
      columnsPerRound: 60,
      /** Duals are pulled this far towards the last ones used, which stops them from swinging. */
      smoothing: 0.5,
    },
    fleet: {
      /** Short runs' worth of one attempt to save a bus, and how many attempts in a row may fail. */
      runs: 1,
      /** The same, for the repairs on the way to a first plan. */
      firstRuns: 1 / 3,
      patience: Math.ceil(9 * scale),
      /** Runs that a smaller fleet gets to beat the larger. */
      settlingRounds: 3,
      /** Adding buses is given up after this many additions in a row have left this share of the shortfall. */
      uselessAdditions: 4,
      usefulShare: 0.95,
      /** A bus more is tried where chargers and duties can change the cost by this many buses' worth. */
      minBusesOfSlack: 3,
    },
    year: {
      /** A day that follows another is annealed for its share of the year, but for no less than this share of a run. */
      leastFollowerShare: 0.25,
      /** Whether polishing lets any day lead, at any price of a bus, to find other mixes of types. */
      shufflesLead: false,
      // The next three count the trips of all day types together. A master slows with their square while sizes are open.
      /** Past this, the search runs on two day types that stand for all. */
      maxSearchedTrips: 600,
      /** Past this, comparisons keep the best trial's PV and storage, so that the days' blocks fall apart, and ignore bursts. */
      maxComparedTrips: 800,
      /** Past this, the last master keeps those of the two day types, and only the last resizing sees all. */
      maxSizedTrips: { quick: 600, normal: 1500, thorough: 3000 }[effort],
    },
    layouts: {
      rounds: Math.ceil(9 * scale),
      /** Rounds in a row that may gain nothing. */
      patience: Math.ceil(3 * scale),
      /** A what-if seldom wants every site open, and a trial of that is the slowest of all. */
      trustsStart: isWarm,
      /** Short runs' worth of annealing for one estimate. */
      runs: estimateShare,
      /** Layouts that annealing estimates side by side, and how many of them get a trial at most. */
      batch: 4,
      trialsPerBatch: 2,
      /** The same, after a round that gained nothing. */
      trialsAfterMiss: 1,
      /** Estimates err by about this share of the cost that a layout can change. */
      estimateMargin: 0.012,
      /** And by this share of what the best layout's own estimate misses, as where voltage limits bursts of charging. */
      missedShare: 0.2,
      /** A round that gains less than this share of it counts as a miss. */
      minGain: 0.004,
      /** Cheaper layouts that lost, and the further trials that each gets. On large cases they gained under 0.1%. */
      retriedLayouts: 0,
      retries: 4,
      /** How many trials that lost are searched on from. */
      restarts: 0,
      /** Whether a depot's faster chargers may change places with another site's. A town has too few rounds for that. */
      swapsSites: false,
    },
    polish: {
      rounds: Math.ceil(2 * scale),
      /** Short runs' worth of annealing in each of two series side by side. One long run beats many short ones. */
      runs: 4 * scale * { cold: 1, broken: 0.8, valid: 0.5 }[start],
      /** Short duties that are too many for column generation get this many times that. They have many more ends to match. */
      shortDutiesFactor: isWarm ? 1 : 8,
      /** Of a round's two runs. */
      trialsPerRound: 1,
      /** Each round has this share of the work and the temperature of the one before. */
      decay: 0.4,
      /** One of the runs sees prices that are off by up to this factor, so that it finds other duties. */
      priceNoise: 1,
    },
    prices: {
      /** How far prices move towards the duals of the first trial, a better one and a worse one. Duals jump about. */
      firstStep: 0.9,
      betterStep: 0.5,
      worseStep: 0.25,
      /** A penalty in a dual says "avoid this". This many times the usual price says so without drowning all else. */
      maxFactor: 30,
    },
    trials: {
      /** The master's work on changing chargers in one trial, in simplex iterations × rows. */
      chargerWork: 1.5e6 * scale,
      /** The first trials of a cold search start from far too many chargers, and get this many times that. */
      earlyCount: 2,
      earlyChargerFactor: isWarm ? 1 : 3,
      /** Later ones have chargers that annealing has chosen, and get this share of it. */
      laterChargerFactor: 0.3,
      /** A worse trial's duals say what is wrong with its duties, but take a whole solve of the master. */
      learnsFromWorse: false,
      /** The gap at which Benders stops, by the trial's purpose. */
      tolerance: { sketch: 1e-2, comparison: isMending ? 1e-3 : 5e-4, decision: isAwaited ? 7e-4 : 1e-4 },
      /** With the mean day in the master, its first proposals are already close. */
      iterationsWithMeanDay: { sketch: 1, comparison: 2, decision: 6 },
      iterationsWithout: { sketch: 5, comparison: isMending ? 10 : 20, decision: 60 },
      /** More iterations mostly cure a small excess on the grid for nothing, so it must not decide a comparison. */
      comparedRepairShare: 0.1,
      /** The limit while the grid still fails. */
      iterationsToFeasible: 40,
    },
    publishing: {
      /** In mid-search a trial becomes a plan only if it is this much cheaper than the last that did. */
      minGain: 0.01,
      /** Where that takes a dispatch of PV or storage, which is slow, it must be this much cheaper. */
      minDispatchedGain: 0.1,
    },
    finish: {
      /** Rounds of finer steps for cost alone. A warm search is as careful as its start, or the old plan would win. */
      costRounds: { quick: isWarm ? 1 : 0, normal: 1, thorough: 4 }[effort],
      maxRounds: 6,
      /** Fine steps may cost this share more than the master thought before anything is done about it. */
      ignoredShare: 2e-4,
      /** And this share before the sizes are chosen again. */
      resizedShare: isAwaited ? 1e-3 : 2e-4,
      /** Up to this share the cause is mostly room in storage, which resizing wins back far sooner than finer steps. */
      refinedShare: effort === 'thorough' ? 2e-4 : 4e-3,
      /** Past this share, a plan gets this many rounds at any effort. */
      grossShare: 0.01,
      grossRounds: 2,
      /** The master's iterations on a finer partition, at `typicalColumns`. A smaller master gets more. */
      iterations: 4,
      typicalColumns: 3000,
      /** A last resizing stays within this share of the sizes, or its first cuts would send them far off. */
      resizeReach: 0.15,
      resizeIterations: 3,
      /** How many rivals are finished in turn if the best trial cannot be made to hold in every step. */
      fallbacks: 2,
    },
    crumbs: {
      /** Nobody builds fewer kW of PV or kWh of storage than this, or plugs in for fewer kWh. */
      minSize: 5,
      minChargeKwh: 1,
      /** What leaving them out may cost, as a share of the whole. */
      maxCostShare: 2e-4,
      rounds: 3,
    },
    bound: {
      /** Past this size the strong bound gives way to the flow. 0 asks for neither. */
      maxArcs: { quick: 8000, normal: 60_000, thorough: 200_000 }[effort],
      /** Past this size there is only the simple bound. */
      maxFlowArcs: { quick: 40_000, normal: 250_000, thorough: 600_000 }[effort],
      /** Past this, in all day types together, a sliver of a charger is too little of the cost to be worth branching. */
      maxBranchingArcs: { quick: 500, normal: 2000, thorough: 20_000 }[effort],
      /** Branching ends after so many splits, or so much simplex work with that of the first LP. */
      mostSplits: { quick: 4, normal: 20, thorough: 100 }[effort],
      mostWork: { quick: 1e7, normal: 3e7, thorough: 5e8 }[effort],
      /** A day type with less than this share of the days keeps its simple bound. */
      leastShare: 0.02,
      /** It runs beside the search only if that leaves the search this many. After a what-if the plan is what is awaited. */
      searchWorkers: isWarm ? 2 : 1,
    },
    exact: {
      /** Under 0.01%, with room for rounding. */
      gap: 6e-5,
      /** Over all branches. Past this the proof ends with the gap that it has reached. */
      maxNodes: 20_000,
    },
  };
}

export type Params = ReturnType<typeof defaultParams>;
export type ParamChanges = { [Group in keyof Params]?: Partial<Params[Group]> };

/** With few trips a trial takes milliseconds and one choice moves the cost by much, so many trials are the best guide. */
function tinyCaseChanges({ layouts, polish }: Params, { effort, start }: Situation): ParamChanges {
  return {
    annealing: { ownedBusMoves: 0 },
    columnGeneration: { maxTrips: 0 },
    year: { leastFollowerShare: 1, shufflesLead: true },
    layouts: {
      trialsPerBatch: layouts.batch,
      trialsAfterMiss: layouts.batch,
      estimateMargin: 0.08,
      retriedLayouts: 3,
      swapsSites: true,
      patience: layouts.patience + 1,
      restarts: start !== 'cold' ? 1 : { quick: 1, normal: 2, thorough: 4 }[effort],
    },
    polish: { rounds: polish.rounds + 2, trialsPerRound: 2, decay: 1, priceNoise: 3, shortDutiesFactor: 1 },
    trials: { learnsFromWorse: true, laterChargerFactor: 1 },
    publishing: { minGain: Infinity },
    finish: { costRounds: { quick: 1, normal: 3, thorough: 4 }[effort], refinedShare: 2e-4 },
  };
}

function changed(params: Params, changes: ParamChanges): Params {
  const groups = Object.keys(params) as (keyof Params)[];
  return Object.fromEntries(groups.map((group) => [group, { ...params[group], ...changes[group] }])) as Params;
}

export function paramsFor(situation: Situation, changes: ParamChanges = {}): Params {
  const params = defaultParams(situation);
  const isTiny = situation.tripCount <= MAX_TINY_TRIPS;
  return changed(isTiny ? changed(params, tinyCaseChanges(params, situation)) : params, changes);
}
