// The sum of many rows in each scenario, without drawing each row.
import type { Posterior } from "../inference/posterior.js";
import type { Scenarios } from "../simulation/scenarios.js";

/** Each weight is taken as a quadratic in its normal score, so a sum of them is one in the shared factors. */
interface Sum {
  /** Its coefficients of z and of z² - 1, where z is the table's factor. */
  readonly slope: number;
  readonly bend: number;
  /** Its coefficient of each group's factor, by grouping. */
  readonly groupSlopes: readonly Float64Array[];
  /** The variance that no factor explains. Over many rows, that part is normal. */
  readonly ownVariance: number;
  /** The share of the doubt about all widths that reaches it. */
  readonly widthExposure: number;
  /** How far its mean would move if all widths were doubled, as lopsided rows lean further. */
  readonly lean: number;
}

/** Adds to `gaps` how far the sum of `rows` lies from its mean in each scenario. */
export function addGapsOfMany<E>(
  posterior: Posterior<E>,
  rows: Int32Array,
  scenarios: Scenarios<E>,
  gaps: Float64Array,
): void {
  const { slope, bend, groupSlopes, ownVariance, widthExposure, lean } = expandSum(posterior, rows);
  const shared = scenarios.table.map((z) => slope * z + bend * (z * z - 1));
  let variance = ownVariance;
  for (const [grouping, slopes] of groupSlopes.entries())
    for (const [group, groupSlope] of slopes.entries()) {
      const factor = scenarios.groupFactor(grouping, group);
      // A group that has no drawn row is independent of all else, and joins the normal part.
      if (!factor) variance += groupSlope ** 2;
      else for (let draw = 0; draw < gaps.length; draw++) shared[draw] += groupSlope * factor[draw];
    }

  const own = scenarios.drawScores();
  for (let draw = 0; draw < gaps.length; draw++) {
    const gap = shared[draw] + Math.sqrt(variance) * own[draw];
    const widening = scenarios.width[draw] - 1;
    gaps[draw] += gap * (1 + widening * widthExposure) + widening * lean;
  }
}

function expandSum<E>(posterior: Posterior<E>, rows: Int32Array): Sum {
  const { copula, expected } = posterior;
  const groupSlopes = copula.groupings.map(({ groups }) => new Float64Array(groups));
  let [slope, bend, ownVariance, lean] = [0, 0, 0, 0];
  let [allSlopes, exposedSlopes] = [0, 0];
  for (const at of rows) {
    const weight = posterior.of(at);
    const row = weight.expand();
    const loading = copula.tableLoading[at];
    slope += row.slope * loading;
    bend += row.bend * loading ** 2;
    ownVariance += row.variance - (1 - copula.ownVariance(at)) * row.slope ** 2;
    for (let grouping = 0; grouping < groupSlopes.length; grouping++) {
      const group = copula.groupings[grouping].groupOf[at];
      if (group >= 0) groupSlopes[grouping][group] += row.slope * copula.groupLoading(at, grouping);
    }

    const exposure = posterior.isContinuous(at) ? copula.widthExposure[at] : 0;
    allSlopes += row.slope;
    exposedSlopes += exposure * row.slope;
    lean += exposure * (expected[at] - weight.quantile(0.5));
  }
  return { slope, bend, groupSlopes, ownVariance, widthExposure: exposedSlopes / allSlopes || 0, lean };
}
