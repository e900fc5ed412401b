/** Long enough for changes that are already queued to be read first, too short to feel. */
const DEBOUNCE_MS = 2;
/** The longest that a request waits for a check, beyond the step in hand. */
const SLICE_MS = 4;

/** Runs one job at a time, a slice at a time, so that messages are answered in between. */
export class Scheduler {
  /** The job at the end is next. */
  private queue: string[] = [];
  private current: Generator<void, void> | undefined;
  private cancelWakeUp: (() => void) | undefined;
  private holds = 0;

  /** A job must not throw. It must not call the scheduler either. `onIdle` is called whenever the last one has finished. */
  constructor(
    private readonly jobFor: (path: string) => Generator<void, void>,
    private readonly onIdle: () => void,
  ) {}

  /** Puts these ahead of all others, in this order. The job in hand is stale, and will start again. */
  runFirst(paths: readonly string[]): void {
    const moved = new Set(paths);
    this.queue = [...this.queue.filter((path) => !moved.has(path)), ...[...moved].reverse()];
    this.interrupt();
  }

  runLast(paths: readonly string[]): void {
    this.queue = [...new Set(paths)].filter((path) => !this.queue.includes(path)).concat(this.queue);
    this.interrupt();
  }

  /** Like `runFirst`, but nothing has changed: if this is the job in hand, it goes on. */
  hurry(path: string): void {
    if (this.queue.at(-1) !== path) this.runFirst([path]);
  }

  drop(path: string): void {
    this.queue = this.queue.filter((queued) => queued !== path);
    this.interrupt();
  }

  /** Nothing runs until the returned function is called. */
  hold(): () => void {
    this.holds++;
    this.interrupt();
    return () => {
      this.holds--;
      this.interrupt();
    };
  }

  interrupt(): void {
    this.current = undefined;
    this.cancelWakeUp?.();
    if (this.holds > 0) return;
    const timer = setTimeout(() => this.runSlice(), DEBOUNCE_MS);
    this.cancelWakeUp = () => clearTimeout(timer);
  }

  private runSlice(): void {
    const path = this.queue.at(-1);
    if (path === undefined) return this.onIdle();
    const steps = (this.current ??= this.jobFor(path));
    const deadline = performance.now() + SLICE_MS;
    let done: boolean | undefined;
    do done = steps.next().done;
    while (!done && performance.now() < deadline);
    if (done) {
      this.queue.pop();
      this.current = undefined;
    }
    const immediate = setImmediate(() => this.runSlice());
    this.cancelWakeUp = () => clearImmediate(immediate);
  }
}
