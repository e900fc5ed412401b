/** Runs the command of `--verify`: the only program that ownlint ever starts. */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';

/** A build may print without end, and its cause of failure is near the last line. */
const KEPT_CHARACTERS = 16_000;
const SHOWN_LINES = 12;
/** How long an interrupted build has to clean up after itself. */
const GRACE_MS = 5000;
/** A server that the build leaves running keeps its output open. */
const LAST_OUTPUT_MS = 200;

export interface CommandFailure {
  /** As in "exits with 2". */
  ending: string;
  /** The last lines that it printed. */
  output: string;
}

/** Reaches all that the command has started. */
function signalGroup({ pid }: ChildProcess, signal: NodeJS.Signals): void {
  try {
    if (pid !== undefined) process.kill(process.platform === 'win32' ? pid : -pid, signal);
  } catch {
    // They have all ended already.
  }
}

/** Runs it in the shell, in the working directory, with no input. Undefined when it succeeds. */
export async function runUserCommand(command: string, interrupt: AbortSignal): Promise<CommandFailure | undefined> {
  const child = spawn(command, { shell: true, detached: process.platform !== 'win32', stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string) => (output = (output + text).slice(-KEPT_CHARACTERS)));
  }
  const stop = (): void => {
    signalGroup(child, 'SIGTERM');
    setTimeout(() => signalGroup(child, 'SIGKILL'), GRACE_MS).unref();
  };
  const closed = new Promise((resolve) => child.once('close', resolve));
  interrupt.addEventListener('abort', stop);
  try {
    await once(child, 'exit');
    await Promise.race([closed, delay(interrupt.aborted ? GRACE_MS : LAST_OUTPUT_MS, undefined, { ref: false })]);
    if (interrupt.aborted) signalGroup(child, 'SIGKILL');
  } finally {
    interrupt.removeEventListener('abort', stop);
    for (const stream of [child.stdout, child.stderr]) stream.destroy();
  }
  if (child.exitCode === 0) return undefined;
  const lines = stripVTControlCharacters(output)
    .trimEnd()
    .split(/\r\n?|\n/);
  return {
    ending: child.signalCode ? `is ended by ${child.signalCode}` : `exits with ${child.exitCode}`,
    output: lines.slice(-SHOWN_LINES).join('\n'),
  };
}
