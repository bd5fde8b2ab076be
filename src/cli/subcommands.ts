import type { Command } from 'commander';

export interface Subcommand {
  /** Gives the subcommand its description, arguments and action. Bad input is an InputError thrown from the action. */
  define(command: Command): void;
}

/** In the order of the help. Only the one that is run is loaded, so none slows another's start. */
export const SUBCOMMANDS: Record<string, () => Promise<Subcommand>> = {
  solve: () => import('./commands/solve'),
  check: () => import('./commands/check'),
  sweep: () => import('./commands/sweep'),
  'bad-day': () => import('./commands/bad-day'),
  margins: () => import('./commands/margins'),
  appraise: () => import('./commands/appraise'),
  example: () => import('./commands/example'),
  import: () => import('./commands/import'),
  export: () => import('./commands/export'),
  report: () => import('./commands/report'),
  serve: () => import('./commands/serve'),
};
