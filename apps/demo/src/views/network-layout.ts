import { forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";

export const WIDTH = 440;
export const HEIGHT = 290;
const MARGIN = { x: 44, y: 34 };
const PARALLEL_GAP = 22;
const TRIES = 8;

interface Point {
  x: number;
  y: number;
}

interface Layout {
  readonly nodes: readonly (Point & { readonly name: string })[];
  readonly links: readonly { readonly path: string; readonly middle: Point }[];
}

interface Pair {
  readonly source: Point;
  readonly target: Point;
}

/** Places a small graph in the picture, the same way every time: the least tangled of a few tries. */
export function layOut(edges: readonly (readonly [string, string])[]): Layout {
  const names = [...new Set(edges.flat())];
  const starts = names.slice(0, edges.length > 40 ? 1 : TRIES);
  const tries = starts.map((_, i) => simulate([...names.slice(i), ...names.slice(0, i)], edges));
  const [{ nodes, pairs } = { nodes: [], pairs: [] }] = tries.sort(
    (a, b) => crossings(a.pairs) - crossings(b.pairs),
  );
  stretch(nodes, "x", WIDTH);
  stretch(nodes, "y", HEIGHT);

  const links = pairs.map((pair) => {
    const parallel = pairs.filter(({ source, target }) => source === pair.source && target === pair.target);
    const index = parallel.indexOf(pair);
    return pair.source === pair.target
      ? loop(pair.source, index)
      : curve(pair.source, pair.target, index - (parallel.length - 1) / 2);
  });
  return { nodes, links };
}

function simulate(
  names: readonly string[],
  edges: readonly (readonly [string, string])[],
): { nodes: Layout["nodes"]; pairs: Pair[] } {
  const byName = new Map(names.map((name) => [name, { name, x: Number.NaN, y: Number.NaN }]));
  const nodes = [...byName.values()];
  const pairs = edges.map((ends) => {
    const [source, target] = ends.toSorted().flatMap((name) => byName.get(name) ?? []);
    return { source, target };
  });
  forceSimulation(nodes)
    .force("links", forceLink(pairs.filter(({ source, target }) => source !== target)).distance(40))
    .force("apart", forceManyBody().strength(-500))
    .force("x", forceX().strength(0.02))
    .force("y", forceY().strength(0.12))
    .stop()
    .tick(300);
  return { nodes, pairs };
}

function crossings(pairs: readonly Pair[]): number {
  const side = ({ source, target }: Pair, point: Point): number =>
    (target.x - source.x) * (point.y - source.y) - (target.y - source.y) * (point.x - source.x);
  const splits = (line: Pair, other: Pair): boolean =>
    side(line, other.source) * side(line, other.target) < 0;
  return pairs.flatMap((line) => pairs.filter((other) => splits(line, other) && splits(other, line))).length;
}

function stretch(nodes: readonly Point[], axis: "x" | "y", length: number): void {
  const values = nodes.map((node) => node[axis]);
  const [least, greatest] = [Math.min(...values), Math.max(...values)];
  for (const node of nodes) {
    const share = greatest - least > 1 ? (node[axis] - least) / (greatest - least) : 0.5;
    node[axis] = MARGIN[axis] + share * (length - 2 * MARGIN[axis]);
  }
}

/** Parallel links bow apart, each by its own number of lanes. */
function curve(from: Point, to: Point, lanes: number): Layout["links"][number] {
  const bow = (lanes * PARALLEL_GAP) / (Math.hypot(to.x - from.x, to.y - from.y) || 1);
  const beside = (times: number): Point => ({
    x: (from.x + to.x) / 2 - times * bow * (to.y - from.y),
    y: (from.y + to.y) / 2 + times * bow * (to.x - from.x),
  });
  const control = beside(2);
  return { path: `M${from.x},${from.y} Q${control.x},${control.y} ${to.x},${to.y}`, middle: beside(1) };
}

function loop({ x, y }: Point, index: number): Layout["links"][number] {
  const radius = 14 + 10 * index;
  const arc = (dx: number): string => `a${radius},${radius} 0 1 1 ${dx},0`;
  return { path: `M${x},${y} ${arc(2 * radius)} ${arc(-2 * radius)}`, middle: { x: x + 2 * radius, y } };
}
