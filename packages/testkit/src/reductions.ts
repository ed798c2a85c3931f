// The fast paths that make a problem smaller. They may do as little as they like, but nothing wrong.
import { complement, concat, flags, type IndexedMatroid, range, sortByKey } from "@matroidal/core/toolkit";
import type { Breach } from "./breach.js";
import { componentsIn, type Pair, pairBreach } from "./pair.js";
import type { Sampler } from "./sampler.js";

/** Condenses to a few elements, and compares their components after contracting and deleting some. */
export function checkCondensed(pair: Pair, random: Sampler): Breach | undefined {
  const { fast, slow } = pair;
  const few = Int32Array.from(random.pool(fast.size, random.size(fast.size)));
  const condensed = fast.condense(few.slice());
  if (!condensed) return undefined;
  const contracted = random.size(few.length >> 1);
  const gone = contracted + random.size((few.length - contracted) >> 1);
  const labelsIn = (matroid: IndexedMatroid, places: Int32Array): string => {
    const minor = matroid.minor(
      concat(places.subarray(gone), complement(matroid.size, places)),
      places.slice(0, contracted),
    );
    return componentsIn(minor)
      .subarray(0, few.length - gone)
      .join();
  };
  if (labelsIn(condensed, range(few.length)) === labelsIn(slow, few)) return undefined;
  const problem = `changes their components once the first ${contracted} are contracted and the next ${gone - contracted} deleted`;
  return pairBreach(pair, "condense", few, problem);
}

/** Screens random ranges, and tries the result on the weights that are worst for it. */
export function checkScreened(pair: Pair, random: Sampler): Breach | undefined {
  const { fast, slow } = pair;
  const spread = 2 + random.size(4 * fast.size);
  const low = new Float64Array(fast.size).map(() => random.below(spread) - (spread >> 1));
  const high = low.map((weight) => weight + random.size(spread >> 2));
  const screened = fast.fastPaths.screen?.(low.slice(), high.slice());
  if (!screened) return undefined;

  const { taken, rest, fastPaths } = screened;
  const dropped = complement(fast.size, concat(taken, rest));
  const isTaken = flags(fast.size, taken);
  const isRest = flags(fast.size, rest);
  const weights = low.map((weight, at) =>
    isTaken[at] || (isRest[at] && random.below(2)) ? high[at] : weight,
  );
  const inBasis = flags(fast.size, slow.greedy(sortByKey(weights, concat(dropped, rest, taken))));
  const wrong = concat(taken, dropped).filter((at) => inBasis[at] !== isTaken[at]);
  if (wrong.length > 0)
    return pairBreach(pair, "screen", wrong, "decides what some weights decide otherwise");

  const order = Int32Array.from(random.shuffled(range(rest.length)));
  const isAscending = rest.every((at, i) => i === 0 || rest[i - 1] < at);
  const [given, due] = [fast.minor(rest, taken, fastPaths), slow.minor(rest, taken)].map((minor) =>
    minor.greedy(order).join(),
  );
  return isAscending && given === due
    ? undefined
    : pairBreach(pair, "screen", rest, "does not give them in order, or with their minor");
}
