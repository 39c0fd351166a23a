import { LIMITS } from '#election';

export interface BudgetLimits {
  /** What each token may hold, whatever the others do. */
  readonly guaranteed: number;
  readonly perToken: number;
  /** What all tokens together may hold beyond their guarantees. */
  readonly shared: number;
}

/** Shares out requests or bytes among tokens, so that no flood can shut out a token that asks for little. */
export class Budget {
  private readonly held = new Map<string, number>();
  private sharedInUse = 0;

  constructor(private readonly limits: BudgetLimits) {}

  /** Takes all of it, or nothing. */
  take(token: string, amount: number): boolean {
    const before = this.held.get(token) ?? 0;
    const after = before + amount;
    const fromShared = this.beyondGuarantee(after) - this.beyondGuarantee(before);
    if (after > this.limits.perToken || this.sharedInUse + fromShared > this.limits.shared) return false;
    // Tokens are counted before they are checked, and anybody can make up more.
    if (before === 0 && this.held.size >= LIMITS.connections) return false;
    this.set(token, after);
    return true;
  }

  release(token: string, amount: number): void {
    this.set(token, (this.held.get(token) ?? 0) - amount);
  }

  private set(token: string, amount: number): void {
    this.sharedInUse += this.beyondGuarantee(amount) - this.beyondGuarantee(this.held.get(token) ?? 0);
    if (amount === 0) this.held.delete(token);
    else this.held.set(token, amount);
  }

  private beyondGuarantee(amount: number): number {
    return Math.max(0, amount - this.limits.guaranteed);
  }
}
