import { select } from "@matroidal/core/toolkit";
import { DecimalTotal } from "../problem/decimal.js";

/** What measuring has cost so far, against a budget. Costs add as the decimals that they were typed as. */
export class Spending {
  private readonly costAt: (position: number) => number;
  private readonly budget: number;
  private readonly spent = new DecimalTotal();

  constructor(costAt: (position: number) => number, budget: number) {
    this.costAt = costAt;
    this.budget = budget;
  }

  get total(): number {
    return this.spent.value;
  }

  add(position: number): void {
    this.spent.add(this.costAt(position));
  }

  /** The first `count` of `positions` that fit the budget together, passing over those that do not. */
  affordable(positions: Int32Array, count = Infinity): Int32Array {
    const total = this.spent.copy();
    let places = count;
    return select(positions, (position) => {
      const fits = places > 0 && total.addWithin(this.costAt(position), this.budget);
      if (fits) places--;
      return fits;
    });
  }
}
