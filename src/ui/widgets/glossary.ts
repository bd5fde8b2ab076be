/** What a term means, in a sentence or two for someone who has not read the paper. */
export const GLOSSARY = {
  pu: 'Per unit: a voltage as a share of its nominal value. 0.95 pu is 5% below nominal.',
  deadhead: 'A drive without passengers, such as from the depot to the first trip.',
  duty: "One bus's whole day: its trips, deadheads and charging.",
  layover: 'The rest between two trips. A bus may charge during it.',
  depot: 'Where a bus spends the night and fills its battery.',
  site: 'A stop where chargers, PV and storage may be built.',
  node: 'A point of the power grid. Homes, businesses and charging sites draw their power at nodes.',
  feeder: 'The local power grid: a tree of lines from one substation. Its voltage sags towards the far ends.',
  'hosting capacity': 'The most power that a node could still draw, or feed in, before a limit of the grid is broken.',
  PV: 'Photovoltaics: solar panels. Their size is the power that they give in full sun.',
  storage: 'A stationary battery at a site. It moves energy from one hour to another.',
  'state of charge': 'The energy in a battery, as a share of its full size.',
  curtailment: 'Sun that is left unused, because it can be neither used, stored nor exported with gain.',
  'feed-in': 'What the grid pays for power that a site exports.',
  'grid fee': 'A charge on every MWh bought, on top of the market price.',
  'peak charge': "A monthly fee on a site's highest draw, as a mean over an hour or less. It rewards even charging.",
  reserve: 'The part of a battery that a plan never uses, kept for bad days. Lowest charge sets it.',
  'day type':
    'One kind of day in the year, with its own trips, temperature and scenarios. What is built must serve them all.',
  scenario: 'One possible day of sun, prices and other demand. One plan must work in all of them.',
  baseline: 'A replay of this plan with one thing taken away. It is not optimised, and may break limits.',
  pin: 'A decision that you hold fixed. The planner chooses the rest around it.',
  'lower bound':
    'A cost that no plan can go below, by proof. The best possible plan lies between it and the one shown.',
  gap: 'How far the cost is above the lower bound. The best possible plan saves this much at most, and often nothing.',
  Benders:
    'A method that splits a problem: a master proposes a plan, and each scenario answers with what it would cost.',
  master: 'The part of the problem that is decided once for all scenarios: what to build and when to charge.',
  subproblem: "One scenario's cheapest way to supply the charging, given what the master has built.",
  cut: "What one scenario's answer teaches the master: a plane that the true cost never falls below.",
  'linear power flow': "The paper's grid model. It leaves out losses, so its voltages are a little too high.",
  'AC power flow': 'The full physics of the feeder, losses included. Voltages sag more than in the linear model.',
  interest: 'Turns a price into a daily cost over the life of what is bought. High interest favours buying less.',
} as const;

export type GlossaryTerm = keyof typeof GLOSSARY;
