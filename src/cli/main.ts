import { Command, CommanderError } from 'commander';
import { InputError, InvalidPlanError, NoPlanError, version } from '../api';
import { claimOutput } from './output';
import { EXIT, say } from './streams';
import { SUBCOMMANDS } from './subcommands';

async function createProgram(firstArgument: string | undefined, writeOut: (text: string) => void): Promise<Command> {
  const program = new Command('busbar')
    .description('Plans an electric bus system together with the power grid that feeds it.')
    .version(version)
    .showHelpAfterError('Add --help to see how it is used.')
    .addHelpText(
      'after',
      '\nA case is a file, or an example such as example:village.\nExit codes: 0 success, 1 no plan or an invalid one, 2 bad input or usage, or a failed write.',
    )
    .configureOutput({ writeOut })
    .exitOverride();
  const all = Object.entries(SUBCOMMANDS);
  const named = all.filter(([name]) => name === firstArgument);
  for (const [name, load] of named.length ? named : all) (await load()).define(program.command(name));
  return program;
}

async function run(): Promise<void> {
  let help = '';
  const program = await createProgram(process.argv[2], (text) => (help += text));
  try {
    await program.parseAsync();
  } finally {
    if (help) await claimOutput().write(help);
  }
}

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.badInput;
  if (error instanceof InputError) {
    say(error.message);
    return EXIT.badInput;
  }
  if (error instanceof InvalidPlanError || error instanceof NoPlanError) {
    say(error.message);
    if ('faults' in error) say('Run busbar check to see every fault, or busbar solve for a new plan.');
    return EXIT.noValidPlan;
  }
  say(`Busbar failed through a fault of its own: ${error instanceof Error ? error.message : String(error)}`);
  say(process.env.BUSBAR_DEBUG && error instanceof Error ? `${error.stack}` : 'Set BUSBAR_DEBUG=1 for the details.');
  return EXIT.bug;
}

// A result that cannot be written fails where it is written. A message that cannot is no reason to lose the result.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

try {
  await run();
} catch (error) {
  process.exitCode = exitCodeOf(error);
}
