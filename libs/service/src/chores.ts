/** Work that follows an answer instead of delaying it. A process finishes its chores before it ends. */
export class Chores {
  private readonly running = new Set<Promise<unknown>>();
  private isEnding = false;

  constructor(private readonly onError: (error: unknown) => void) {}

  add(work: Promise<unknown>): void {
    const chore = work.catch(this.onError).finally(() => this.running.delete(chore));
    this.running.add(chore);
  }

  /** Not once the process is ending. */
  later(seconds: number, work: () => Promise<unknown>): void {
    setTimeout(() => this.isEnding || this.add(work()), seconds * 1000).unref();
  }

  async done(): Promise<void> {
    this.isEnding = true;
    while (this.running.size > 0) await Promise.all(this.running);
  }
}
