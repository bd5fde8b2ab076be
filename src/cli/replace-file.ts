import { randomUUID } from 'node:crypto';
import { closeSync, fchmodSync, fchownSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import type { BigIntStats } from 'node:fs';
import { dirname, join } from 'node:path';
import { setImmediate as hearSignals } from 'node:timers/promises';

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const draftBeside = (file: string) => join(dirname(file), `.busbar-${randomUUID()}.tmp`);

/** Throws if the file's folder takes no draft. Only trying tells: rights say nothing of quotas or special folders. */
export function checkReplaceable(file: string): void {
  const draft = draftBeside(file);
  closeSync(openSync(draft, 'wx'));
  rmSync(draft);
}

function copyRights(descriptor: number, { uid, gid, mode }: BigIntStats): void {
  for (const copy of [
    () => fchownSync(descriptor, -1, Number(gid)),
    () => fchownSync(descriptor, Number(uid), -1),
    () => fchmodSync(descriptor, Number(mode) & 0o777),
  ])
    try {
      copy();
    } catch {
      // Only root may give a file away, and a memory stick knows no rights at all.
    }
}

/** Writes a draft beside the file and renames it, so that the file is at every moment the old one or the new one. */
export async function replaceFile(file: string, chunks: Iterable<string>, old?: BigIntStats): Promise<void> {
  const draft = draftBeside(file);
  function tidyUp(): void {
    rmSync(draft, { force: true });
    for (const signal of ENDING_SIGNALS) process.off(signal, onSignal);
  }
  function onSignal(signal: NodeJS.Signals): void {
    // A subcommand that listens too means to finish its writing.
    if (process.listenerCount(signal) > 1) return;
    tidyUp();
    process.kill(process.pid, signal);
  }

  for (const signal of ENDING_SIGNALS) process.on(signal, onSignal);
  try {
    const descriptor = openSync(draft, 'wx', old && Number(old.mode) & 0o777);
    try {
      if (old) copyRights(descriptor, old);
      for (const chunk of chunks) {
        writeFileSync(descriptor, chunk);
        await hearSignals();
      }
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(draft, file);
  } finally {
    tidyUp();
  }
}
