const REFRESH_MS = 200;
const CLEAR_LINE = '\r\x1b[K';

/** A line on the terminal that shows how far a long job has got. Pipes and logs get nothing. */
export class Progress {
  private shownAt = Date.now();
  private visible = false;

  constructor(private readonly doing: string) {}

  show(share: number): void {
    if (!process.stderr.isTTY || Date.now() - this.shownAt < REFRESH_MS) return;
    this.shownAt = Date.now();
    this.visible = true;
    process.stderr.write(`${CLEAR_LINE}${this.doing} ${Math.min(99, Math.floor(100 * share))}%`);
  }

  clear(): void {
    if (this.visible) process.stderr.write(CLEAR_LINE);
    this.visible = false;
  }
}
