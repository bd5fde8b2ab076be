import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { InputError } from '../model/input-error';
import { EXIT, say } from './streams';
import { SUBCOMMANDS } from './subcommands';

async function createProgram(firstArgument: string | undefined): Promise<Command> {
  const program = new Command('busbar')
    .description('Plans an electric bus system together with the power grid that feeds it.')
    .version(version)
    .showHelpAfterError('Add --help to see how it is used.')
    .addHelpText('after', '\nExit codes: 0 success, 1 no plan or an invalid one, 2 bad input or usage.')
    .exitOverride();
  const all = Object.entries(SUBCOMMANDS);
  const named = all.filter(([name]) => name === firstArgument);
  for (const [name, load] of named.length ? named : all) (await load()).define(program.command(name));
  return program;
}

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.badInput;
  if (error instanceof InputError) {
    say(error.message);
    return EXIT.badInput;
  }
  say(`Busbar failed through a fault of its own: ${error instanceof Error ? error.message : String(error)}`);
  say(process.env.BUSBAR_DEBUG && error instanceof Error ? `${error.stack}` : 'Set BUSBAR_DEBUG=1 for the details.');
  return EXIT.bug;
}

// A reader such as `head` may close the pipe early, which is not a failure.
for (const stream of [process.stdout, process.stderr])
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });

try {
  const program = await createProgram(process.argv[2]);
  await program.parseAsync();
} catch (error) {
  process.exitCode = exitCodeOf(error);
}
