// Places a small graph on a page, the same way every time.
import { forceLink, forceSimulation } from "d3-force";

export interface Spot {
  x: number;
  y: number;
}

type Ends = readonly [number, number];

const STEP = 40;
const TICKS = 200;
/** Springs times tries. */
const EFFORT = 6000;
const MOST_TRIES = 12;

/** A spot from 0 to 1 for each node, with the longer side across: the least tangled of a few tries. */
export function layOut(count: number, links: readonly Ends[]): Spot[] {
  const hops = hopsBetween(count, links);
  const tries = Math.max(1, Math.min(Math.floor((2 * EFFORT) / count ** 2), count, MOST_TRIES));
  const [best] = Array.from({ length: tries }, (_, turn) => settle(hops, Math.floor((turn * count) / tries)))
    .map((spots) => ({ spots, tangle: crossings(spots, links) }))
    .sort((a, b) => a.tangle - b.tangle);
  return stretched(levelled(best.spots));
}

/** Separate parts are held a little further apart than anything else. */
function hopsBetween(count: number, links: readonly Ends[]): number[][] {
  const hops = Array.from({ length: count }, (_, from) =>
    Array.from({ length: count }, (_, to) => (from === to ? 0 : Infinity)),
  );
  for (const [a, b] of links) if (a !== b) hops[a][b] = hops[b][a] = 1;
  for (let via = 0; via < count; via++)
    for (const row of hops)
      for (let to = 0; to < count; to++) row[to] = Math.min(row[to], row[via] + hops[via][to]);
  const farthest = hops
    .flat()
    .reduce((most, length) => (length < Infinity ? Math.max(most, length) : most), 1);
  return hops.map((row) => row.map((length) => Math.min(length, farthest + 1)));
}

/** A spring between every two nodes, as long as the way between them, unfolds a network much as it lies. */
function settle(hops: readonly number[][], first: number): Spot[] {
  const spots = hops.map(() => ({ x: Number.NaN, y: Number.NaN }));
  const springs = hops.flatMap((row, from) =>
    row.slice(0, from).map((length, to) => ({ source: spots[from], target: spots[to], length })),
  );
  const pull = forceLink(springs)
    .distance(({ length }) => STEP * length)
    .strength(({ length }) => 0.5 / length ** 1.5);
  forceSimulation([...spots.slice(first), ...spots.slice(0, first)])
    .force("springs", pull)
    .stop()
    .tick(TICKS);
  return spots;
}

function crossings(spots: readonly Spot[], links: readonly Ends[]): number {
  const side = ([a, b]: Ends, at: number): number =>
    (spots[b].x - spots[a].x) * (spots[at].y - spots[a].y) -
    (spots[b].y - spots[a].y) * (spots[at].x - spots[a].x);
  const splits = (line: Ends, [a, b]: Ends): boolean => side(line, a) * side(line, b) < 0;
  return links.flatMap((line) => links.filter((other) => splits(line, other) && splits(other, line))).length;
}

function levelled(spots: readonly Spot[]): Spot[] {
  const mean = (of: (spot: Spot) => number): number =>
    spots.reduce((sum, spot) => sum + of(spot), 0) / spots.length;
  const [midX, midY] = [mean(({ x }) => x), mean(({ y }) => y)];
  const skew = mean(({ x, y }) => 2 * (x - midX) * (y - midY));
  const angle =
    Math.atan2(
      skew,
      mean(({ x, y }) => (x - midX) ** 2 - (y - midY) ** 2),
    ) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return spots.map(({ x, y }) => ({ x: x * cos + y * sin, y: y * cos - x * sin }));
}

function stretched(spots: readonly Spot[]): Spot[] {
  const scaleOf = (values: number[]): ((value: number) => number) => {
    const [least, greatest] = [Math.min(...values), Math.max(...values)];
    return (value) => (greatest - least > STEP / 4 ? (value - least) / (greatest - least) : 0.5);
  };
  const [across, down] = [scaleOf(spots.map(({ x }) => x)), scaleOf(spots.map(({ y }) => y))];
  return spots.map(({ x, y }) => ({ x: across(x), y: down(y) }));
}
