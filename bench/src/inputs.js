// Seeded, made-up inputs.
/** Uniform numbers in [0, 1) with 53 random bits, from a 32-bit xorshift generator. */
export function seeded(seed) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  const next = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.imul(state, 0x2545f491) >>> 0;
  };
  return () => ((next() >>> 5) * 2 ** 26 + (next() >>> 6)) / 2 ** 53;
}
export const range = (size) => Array.from({ length: size }, (_, i) => i);
function fromEnds(size, nodeCount, endsOf) {
  const graph = { nodeCount, source: [], target: [] };
  for (let edge = 0; edge < size; edge++) {
    const [source, target] = endsOf(edge);
    graph.source.push(source);
    graph.target.push(target);
  }
  return graph;
}
/** Each makes a graph with `size` edges. */
export const GRAPHS = {
  grid(size) {
    const side = Math.ceil(Math.sqrt(size / 2)) + 1;
    return fromEnds(size, side * side, (edge) => {
      const node = Math.floor((edge >> 1) / (side - 1)) * side + ((edge >> 1) % (side - 1));
      return [node, edge % 2 ? node + side : node + 1];
    });
  },
  random(size) {
    const random = seeded(2);
    const node = () => Math.floor((random() * size) / 4);
    return fromEnds(size, size / 4, () => [node(), node()]);
  },
  cycle: (size) => fromEnds(size, size, (edge) => [edge, (edge + 1) % size]),
  path: (size) => fromEnds(size, size + 1, (edge) => [edge, edge + 1]),
  star: (size) => fromEnds(size, size + 1, (edge) => [0, edge + 1]),
};
/** Low is uniform in 1..1000, and high is low times a uniform 1..1.3. */
export function usualBounds(size, arrange = (low) => low) {
  const random = seeded(1);
  const low = arrange(new Float64Array(size).map(() => 1 + 999 * random()));
  return { low, high: low.map((weight) => weight * (1 + 0.3 * random())) };
}
export function boundsBy(size, endsOf) {
  const bounds = { low: new Float64Array(size), high: new Float64Array(size) };
  for (let element = 0; element < size; element++)
    [bounds.low[element], bounds.high[element]] = endsOf(element);
  return bounds;
}
