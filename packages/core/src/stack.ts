import { MatroidalError } from "./errors.js";
import type { GrowingSet } from "./matroid.js";

/** One growing set, kept between questions: minors of one matroid mostly contract the same elements. */
export class Stack {
  private readonly start: () => GrowingSet<number>;
  private set: GrowingSet<number> | undefined;
  private held: number[] = [];

  constructor(start: () => GrowingSet<number>) {
    this.start = start;
  }

  get height(): number {
    return this.held.length;
  }

  /** A new set for the caller. Ours is dropped, since a rule may keep all its sets in the same variables. */
  detach(): GrowingSet<number> {
    this.drop();
    return this.start();
  }

  /** Runs `work` with just the independent set `base` on the stack. */
  above<T>(base: Int32Array, work: () => T): T {
    try {
      let shared = 0;
      while (shared < base.length && base[shared] === this.held[shared]) shared++;
      if (shared === 0) this.drop();
      this.cutTo(shared);
      while (this.height < base.length) this.addKnown(base[this.height]);
      return work();
    } catch (error) {
      // The rule may have stopped halfway through a change.
      this.drop();
      throw error;
    }
  }

  add(position: number): boolean {
    this.set ??= this.start();
    const isAdded = this.set.add(position);
    if (isAdded) this.held.push(position);
    return isAdded;
  }

  /** Whether `position` could be added. */
  fits(position: number): boolean {
    const isAdded = this.add(position);
    if (isAdded) this.cutTo(this.height - 1);
    return isAdded;
  }

  /** Adds what has been seen to fit. */
  addKnown(position: number): void {
    if (this.add(position)) return;
    throw new MatroidalError(
      "invalid-oracle",
      "add refused what it had accepted before, so undo forgets something, a refused add changes the set, or the rule is no matroid; checkMatroid can tell which",
    );
  }

  cutTo(height: number): void {
    for (; this.held.length > height; this.held.pop()) this.set?.undo();
  }

  private drop(): void {
    this.set = undefined;
    this.held = [];
  }
}
