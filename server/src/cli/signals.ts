import { setImmediate as nextTurn } from 'node:timers/promises';

const ENDING_SIGNALS: NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'];

/** A signal that came during blocking work is heard once the event loop has polled, which may take two turns. */
export async function hearSignals(): Promise<void> {
  await nextTurn();
  await nextTurn();
}

/** Lets the work put the files in order before a signal ends the process. The work learns of it from `interrupt`. */
export async function holdingSignals<Result>(work: (interrupt: AbortSignal) => Result | Promise<Result>): Promise<Result> {
  const interruption = new AbortController();
  let heard: NodeJS.Signals | undefined;
  const hear = (signal: NodeJS.Signals): void => interruption.abort((heard ??= signal));
  for (const signal of ENDING_SIGNALS) process.on(signal, hear);
  try {
    return await work(interruption.signal);
  } finally {
    await hearSignals();
    for (const signal of ENDING_SIGNALS) process.off(signal, hear);
    // Dying of the signal, not exiting with a code, is what stops a shell script around us too.
    if (heard) process.kill(process.pid, heard);
  }
}
