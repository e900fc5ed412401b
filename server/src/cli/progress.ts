/** A run that ends sooner needs no bar. */
const DELAY_MS = 500;
const REDRAW_MS = 100;
const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';

/** A progress bar on standard error, drawn only on a terminal. */
export class Progress {
  private nextDraw: number;
  private isDrawn = false;

  constructor(
    private readonly label: string,
    private readonly stream: { isTTY?: boolean; write(text: string): unknown } = process.stderr,
    private readonly now: () => number = Date.now,
  ) {
    this.nextDraw = now() + DELAY_MS;
  }

  update(done: number, total: number): void {
    if (!this.stream.isTTY || process.env.TERM === 'dumb' || this.now() < this.nextDraw) return;
    this.nextDraw = this.now() + REDRAW_MS;
    this.isDrawn = true;
    const bar = '#'.repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, '-');
    this.stream.write(`${CLEAR_LINE}${this.label} [${bar}] ${done}/${total}`);
  }

  clear(): void {
    if (this.isDrawn) this.stream.write(CLEAR_LINE);
    this.isDrawn = false;
  }
}
