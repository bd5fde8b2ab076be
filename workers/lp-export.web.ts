import { expose } from 'comlink';
import { exportLp } from '../src/solver/exact/export-lp';

expose(exportLp);
