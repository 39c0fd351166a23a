/** Work that follows an answer instead of delaying it. A process finishes its chores before it ends. */
export class Chores {
  private readonly running = new Set<Promise<unknown>>();

  constructor(private readonly onError: (error: unknown) => void) {}

  add(work: Promise<unknown>): void {
    const chore = work.catch(this.onError).finally(() => this.running.delete(chore));
    this.running.add(chore);
  }

  async done(): Promise<void> {
    while (this.running.size > 0) await Promise.all(this.running);
  }
}
