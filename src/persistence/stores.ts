import { CaseStore } from './case-store';
import { CutStore } from './cut-store';
import { openDatabase, type DatabaseEvents } from './database';
import { RunStore } from './run-store';

export interface Stores {
  cases: CaseStore;
  runs: RunStore;
  cuts: CutStore;
}

export async function openStores(events?: DatabaseEvents): Promise<Stores> {
  const database = await openDatabase(events);
  return { cases: new CaseStore(database), runs: new RunStore(database), cuts: new CutStore(database) };
}
