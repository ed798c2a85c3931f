// Random areas on a few whole numbers, so that ties and touching ends are common. Each is described by its
// text, its ends, and `values`: finitely many of its weights that show every way it can compare to others.
import fc from "fast-check";
import { between, range } from "./property.js";

function piece(low, high, lowOpen, highOpen) {
  const inner = range(high - low).map((i) => low + i + 0.5);
  const whole = range(high - low + 1).map((i) => low + i);
  const values = [...inner, ...whole.filter((x) => !(lowOpen && x === low) && !(highOpen && x === high))];
  const nearEnds = [...(lowOpen ? [low + 0.25] : []), ...(highOpen ? [high - 0.25] : [])];
  const text = `${lowOpen ? "(" : "["}${low},${high}${highOpen ? ")" : "]"}`;
  const has = (x) => (lowOpen ? x > low : x >= low) && (highOpen ? x < high : x <= high);
  return { text, ends: [low, high], values: [...values, ...nearEnds], has };
}

export function points(list) {
  const values = [...new Set(list)];
  const ends = [Math.min(...values), Math.max(...values)];
  return { text: `{${values}}`, ends, values, has: (x) => values.includes(x) };
}

function joined(a, b) {
  const ends = [Math.min(a.ends[0], b.ends[0]), Math.max(a.ends[1], b.ends[1])];
  const values = [...new Set([...a.values, ...b.values])];
  return { text: `${a.text} u ${b.text}`, ends, values, has: (x) => a.has(x) || b.has(x) };
}

const intervalOf = (top, widest, open) =>
  fc
    .tuple(between(0, top - 1), between(1, widest), open, open)
    .map(([low, width, lowOpen, highOpen]) => piece(low, low + width, lowOpen, highOpen));
const pointsOf = (top, count) =>
  fc.array(between(0, top), { minLength: count, maxLength: count }).map(points);

/** Generators of areas that start between 0 and `top`. */
export function areaShapes(top, widest) {
  const anyInterval = intervalOf(top, widest, fc.boolean());
  const withGap = fc.tuple(intervalOf(top, 1, fc.boolean()), pointsOf(top, 1)).map(([a, b]) => joined(a, b));
  const shortPair = fc
    .tuple(between(0, top), between(1, widest))
    .map(([low, width]) => points([low, low + width]));
  return {
    mixed: fc.oneof(
      pointsOf(top, 1),
      pointsOf(top, 2),
      pointsOf(top, 2),
      pointsOf(top, 3),
      anyInterval,
      withGap,
    ),
    pairs: fc.oneof(pointsOf(top, 2), shortPair, shortPair, pointsOf(top, 1)),
    twins: fc.oneof(
      { arbitrary: fc.constant(points([1, top])), weight: 4 },
      pointsOf(top + 1, 2),
      anyInterval,
    ),
    open: fc.oneof({ arbitrary: intervalOf(top, widest, fc.constant(true)), weight: 4 }, pointsOf(top, 1)),
  };
}
