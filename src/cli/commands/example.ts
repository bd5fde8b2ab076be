import type { Command } from 'commander';
import { example, examples, writeCase } from '../../api';
import { claimOutput } from '../output';

export function define(command: Command): void {
  command
    .description('list the examples, or print one as a case to edit')
    .argument('[name]', 'the example')
    .option('--out <file>', 'write it here instead of printing it')
    .action(async (name: string | undefined, { out }: { out?: string }) => {
      const lines = examples.map(({ id, title, hint }) => `${id.padEnd(26)}${title}. ${hint}\n`);
      const text = name === undefined ? lines.join('') : writeCase(example(name));
      await claimOutput(out, { isForCase: name !== undefined }).write(text);
    });
}
