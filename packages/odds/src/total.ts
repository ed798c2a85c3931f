// What a choice weighs in all. That needs no oracle, so it gets many draws at any size.
import { select, sortByKey } from "@matroidal/core/toolkit";
import { decimalSum } from "@matroidal/solver";
import type { Beliefs } from "./beliefs.js";
import { Random } from "./random.js";

const DRAWS = 2000;
/** So many of the widest rows are drawn one by one. The sum of the others is as good as normal. */
const DRAWN_ROWS = 24;
const WORLDS = 40;

export interface Total {
  readonly p10: number;
  readonly p50: number;
  readonly p90: number;
  readonly mean: number;
}

/** In the caller's weights. */
export function totalOf<E>(beliefs: Beliefs<E>, basis: Int32Array): Total {
  const { expected, lesson, estimates } = beliefs;
  const mean = decimalSum(basis.length, (i) => expected[basis[i]] * estimates.unit) + 0;
  const uncertain = select(basis, (at) => !beliefs.isKnown(at));
  const narrowness = new Float64Array(expected.length);
  for (const at of uncertain) narrowness[at] = -beliefs.of(at).variance;
  const widestFirst = sortByKey(narrowness, uncertain);

  const random = new Random(2);
  const worlds = lesson.worlds(WORLDS);
  const shares = new Float64Array(DRAWS);
  const gaps = new Float64Array(DRAWS);
  for (const at of widestFirst.subarray(0, DRAWN_ROWS)) {
    random.stratify(shares);
    for (let draw = 0; draw < DRAWS; draw++)
      gaps[draw] += beliefs.of(at, worlds[draw % WORLDS]).quantile(shares[draw]) - expected[at];
  }

  const rest = widestFirst.slice(DRAWN_ROWS).sort();
  let [gap, variance] = [0, 0];
  worlds.forEach((world, index) => {
    if (world !== worlds[index - 1]) {
      [gap, variance] = [0, 0];
      for (let i = 0; i < rest.length; i++) {
        const belief = beliefs.of(rest[i], world);
        gap += belief.mean - expected[rest[i]];
        variance += belief.variance;
      }
    }
    const radii = random.stratify(new Float64Array(DRAWS / WORLDS));
    for (let i = 0; i < radii.length; i++) {
      const normal = Math.sqrt(-2 * Math.log(radii[i])) * Math.cos(2 * Math.PI * random.next());
      gaps[index + i * WORLDS] += gap + Math.sqrt(variance) * normal;
    }
  });

  const totals = gaps.map((gap) => mean + gap * estimates.unit).sort();
  const [p10, p50, p90] = [0.1, 0.5, 0.9].map((share) => totals[share * DRAWS]);
  return { p10, p50, p90, mean };
}
