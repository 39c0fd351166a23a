/** Work that runs once at a time. All who ask while it runs share the next run. */
export class Merged {
  private running: Promise<void> | null = null;
  private next: Promise<void> | null = null;

  constructor(private readonly work: () => Promise<void>) {}

  get isIdle(): boolean {
    return !this.running && !this.next;
  }

  run(): Promise<void> {
    if (!this.running) return (this.running = this.work().finally(() => (this.running = null)));
    const again = (): Promise<void> => {
      this.next = null;
      return this.run();
    };
    return (this.next ??= this.running.then(again, again));
  }
}
