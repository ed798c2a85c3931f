// One cut through the weight axis, just below `cut`: elements are below it, above it or across it.
import { concat, flags, gather, range, select, sortByKey, where } from "@matroidal/core/toolkit";
import { type Instance, Interior, type Part } from "../problem/instance.js";
import { interiorOf } from "./shrink.js";

/** The components of the elements across a cut, once those below it are contracted. */
interface Components {
  readonly across: Int32Array;
  /** By position in the part, for those across. The other two are by label. */
  readonly labelOf: Int32Array;
  /** The greatest low end and the least high end among a component's members. */
  readonly innerLow: Float64Array;
  readonly innerHigh: Float64Array;
}

/** Records in `leaders` those of `hard`, all across the cut, that are outside the core. */
export function settleCut<E>(
  instance: Instance<E>,
  part: Part,
  hard: Int32Array,
  cut: number,
  leaders: Int32Array,
): void {
  const { low, high, origin } = part;
  const below = where(low.length, (position) => high[position] < cut);
  const across = where(low.length, (position) => low[position] < cut && cut <= high[position]);
  const minor = across.length < low.length ? part.matroid.minor(across, below) : part.matroid;
  const components = describeComponents(part, across, minor.components());

  let candidates = withoutRivalInComponent(instance, part, components, hard);
  if (candidates.length > 0 && across.length < low.length) {
    const above = where(low.length, (position) => low[position] >= cut);
    const basis = gather(across, minor.greedy(range(across.length)));
    const hasRival = rivalsBeyondComponent(
      part,
      components,
      basis,
      sortByKey(high, below),
      sortByKey(low, above),
    );
    candidates = select(candidates, (position) => !hasRival[components.labelOf[position]]);
  }

  const leaderByLabel = new Int32Array(across.length).fill(-1);
  for (let i = 0; i < candidates.length; i++) {
    const label = components.labelOf[candidates[i]];
    if (leaderByLabel[label] < 0) leaderByLabel[label] = origin[candidates[i]];
    leaders[origin[candidates[i]]] = leaderByLabel[label];
  }
}

function describeComponents({ low, high }: Part, across: Int32Array, labels: Int32Array): Components {
  const labelOf = new Int32Array(low.length);
  const innerLow = new Float64Array(across.length).fill(-Infinity);
  const innerHigh = new Float64Array(across.length).fill(Infinity);
  for (let i = 0; i < across.length; i++) {
    labelOf[across[i]] = labels[i];
    innerLow[labels[i]] = Math.max(innerLow[labels[i]], low[across[i]]);
    innerHigh[labels[i]] = Math.min(innerHigh[labels[i]], high[across[i]]);
  }
  return { across, labelOf, innerLow, innerHigh };
}

/**
 * The hard elements whose component holds nothing of their mid(e). Another member's end inside e's range
 * would be such a thing, so they all have the component's inner ends, and one range per component is asked.
 */
function withoutRivalInComponent<E>(
  instance: Instance<E>,
  { low, high, origin }: Part,
  { across, labelOf, innerLow, innerHigh }: Components,
  hard: Int32Array,
): Int32Array {
  const innermost = select(
    hard,
    (at) => low[at] === innerLow[labelOf[at]] && high[at] === innerHigh[labelOf[at]],
  );
  const isAsked = flags(across.length, gather(labelOf, innermost));
  const meetsInner = new Uint8Array(low.length);
  const meetingCount = new Int32Array(across.length);
  for (let i = 0; i < across.length; i++) {
    const position = across[i];
    const label = labelOf[position];
    const interior = interiorOf(instance, origin[position]);
    if (!isAsked[label] || interior === Interior.empty || meetingCount[label] > 1) continue;
    if (
      interior === Interior.full ||
      instance.areaAt(origin[position]).meets(innerLow[label], innerHigh[label])
    ) {
      meetsInner[position] = 1;
      meetingCount[label]++;
    }
  }
  return select(innermost, (position) => meetingCount[labelOf[position]] === meetsInner[position]);
}

/**
 * Flags the components that M′(e) connects to an element wholly on one side of the cut, for e with their
 * inner ends. In this order, a member's partner is the nearest such element that it can trade with.
 */
function rivalsBeyondComponent(
  { matroid, low, high }: Part,
  { across, labelOf, innerLow, innerHigh }: Components,
  basis: Int32Array,
  below: Int32Array,
  above: Int32Array,
): Uint8Array {
  const inBasis = flags(low.length, basis);
  const rest = select(across, (position) => !inBasis[position]);
  const order = concat(basis, below, above, rest);
  const partners = matroid.partners(order);
  const [aboveStart, restStart] = [basis.length + below.length, order.length - rest.length];

  const hasRival = new Uint8Array(across.length);
  for (let step = 0; step < order.length; step++) {
    const partner = partners[step];
    if ((step >= basis.length && step < restStart) || partner < basis.length || partner >= restStart)
      continue;
    const label = labelOf[order[step]];
    const isInside =
      partner < aboveStart ? high[order[partner]] > innerLow[label] : low[order[partner]] < innerHigh[label];
    if (isInside) hasRival[label] = 1;
  }
  return hasRival;
}
