/** The tests' solves are short, so optimising all that gets warm would cost more than it saves. */
export const OPTIMISE_LATE = [
  '--wasm-tiering-budget=60000000',
  ...(process.versions.node.startsWith('20.') ? ['--interrupt-budget=400000'] : []),
];
