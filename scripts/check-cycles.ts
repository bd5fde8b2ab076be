import { findCycles, readImports } from './cycles';

const cycles = findCycles(readImports(['src', 'workers']));
for (const cycle of cycles) console.error(cycle);
process.exitCode = cycles.length ? 1 : 0;
