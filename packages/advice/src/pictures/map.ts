import type { Analysis } from "../words/analysis.js";
import type { Spot } from "./map-layout.js";
import { html, type Markup } from "./markup.js";

const MOST_DRAWN = 150;
const MOST_NAMED = 70;
const MARGIN = { x: 46, y: 24 };
const LETTER = { width: 6.6, height: 13 };
const LONGEST_NAME = 16;
const PARALLEL_GAP = 20;

interface Frame {
  readonly width: number;
  /** For a network of this many places. */
  height(places: number): number;
}

const layouts = new WeakMap<object, Spot[]>();

/** A network that is small enough to draw. Chosen links are solid, and with odds each is as strong as its chance. */
export async function mapOf(
  analysis: Analysis,
  planned: ReadonlySet<number>,
  frame: Frame,
): Promise<Markup | undefined> {
  const { table, readings, size } = analysis;
  const { network, matroid } = table;
  if (!network || size === 0 || size > MOST_DRAWN) return undefined;
  const nodes = [...new Set(matroid.elements.flatMap(network.endsOf))];
  const links = matroid.elements.map((row): [number, number] => {
    const [a, b] = network.endsOf(row).map((node) => nodes.indexOf(node));
    return a < b ? [a, b] : [b, a];
  });
  // Most runs draw no map, and need not load its library.
  const layout = layouts.get(network) ?? (await import("./map-layout.js")).layOut(nodes.length, links);
  layouts.set(network, layout);
  const [width, height] = [frame.width, frame.height(nodes.length)];
  const spots = layout.map(({ x, y }) => {
    const [across, down] = height > width ? [y, x] : [x, y];
    return { x: MARGIN.x + across * (width - 2 * MARGIN.x), y: MARGIN.y + down * (height - 2 * MARGIN.y) };
  });

  const lines = links.map(([a, b], row) => {
    const parallel = links.flatMap((ends, other) => (ends[0] === a && ends[1] === b ? other : []));
    const lane = parallel.indexOf(row);
    const { path, middle } =
      a === b ? loop(spots[a], lane) : curve(spots[a], spots[b], lane - (parallel.length - 1) / 2);
    const { verdict, label, isChosen, chance } = analysis.statusOf(row);
    const shade =
      chance !== undefined && html` style="stroke-width:${1 + 3.5 * chance};opacity:${0.3 + 0.7 * chance}"`;
    const mark = planned.has(row)
      ? html`<circle cx="${middle.x}" cy="${middle.y}" r="7.5"/><text x="${middle.x}" y="${middle.y}">?</text>`
      : readings.has(row) && html`<circle class="seen" cx="${middle.x}" cy="${middle.y}" r="3.5"/>`;
    return html`<g class="link ${verdict}${isChosen && " chosen"}${shade && " shaded"}" data-row="${row}"><title>${table.idOf(row)}: ${label}</title><path class="halo" d="${path}"/><path class="line" d="${path}"${shade}/>${mark}</g>`;
  });
  const names = nodes.map((node) => network.labelOf?.(node) ?? node);
  const labels = nodes.length > MOST_NAMED ? [] : placeNames(names, spots, links, width);
  const places = spots.map(
    ({ x, y }, node) =>
      html`<g class="place"><title>${names[node]}</title><circle cx="${x}" cy="${y}" r="4"/>${labels[node]}</g>`,
  );
  return html`<svg class="map" viewBox="0 0 ${width} ${height}" role="img" aria-label="A sketch of the network">${lines}${places}</svg>`;
}

/** Each name goes to the side of its place where it covers least. */
function placeNames(
  names: readonly string[],
  spots: readonly Spot[],
  links: readonly (readonly [number, number])[],
  width: number,
): Markup[] {
  const along = (from: Spot, to: Spot, share: number): Spot => ({
    x: from.x + share * (to.x - from.x),
    y: from.y + share * (to.y - from.y),
  });
  const taken = [
    ...spots.map((spot) => ({ ...spot, half: 4, harm: 10 })),
    ...links.flatMap(([a, b]) =>
      [0.15, 0.3, 0.5, 0.7, 0.85].map((share) => ({
        ...along(spots[a], spots[b], share),
        half: 3,
        harm: share === 0.5 ? 3 : 1,
      })),
    ),
  ];
  return names.map((name, node) => {
    const text = name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;
    const half = (text.length * LETTER.width) / 2;
    const { x, y } = spots[node];
    const sides = [-1, 1, 0].flatMap((down) =>
      (down === 0 ? [1, -1] : [0, 1, -1]).map((across) => ({
        x: Math.min(Math.max(x + across * (half + (down === 0 ? 9 : 2)), half), width - half),
        y: y + down * (LETTER.height + 0.5),
      })),
    );
    const harmAt = (side: Spot): number =>
      taken
        .filter(
          (other) =>
            Math.abs(other.x - side.x) < half + other.half && Math.abs(other.y - side.y) < LETTER.height,
        )
        .reduce((sum, { harm }) => sum + harm, 0);
    const best = sides.reduce((least, side) => (harmAt(side) < harmAt(least) ? side : least));
    taken.push({ ...best, half, harm: 30 });
    return html`<text x="${best.x}" y="${best.y}">${text}</text>`;
  });
}

/** Parallel links bow apart, each by its own number of lanes. */
function curve(from: Spot, to: Spot, lanes: number): { path: Markup; middle: Spot } {
  const bow = (lanes * PARALLEL_GAP) / (Math.hypot(to.x - from.x, to.y - from.y) || 1);
  const beside = (times: number): Spot => ({
    x: (from.x + to.x) / 2 - times * bow * (to.y - from.y),
    y: (from.y + to.y) / 2 + times * bow * (to.x - from.x),
  });
  const { x, y } = beside(2);
  return { path: html`M${from.x},${from.y} Q${x},${y} ${to.x},${to.y}`, middle: beside(1) };
}

function loop({ x, y }: Spot, lane: number): { path: Markup; middle: Spot } {
  const radius = 10 + 8 * lane;
  const arc = (across: number): Markup => html`a${radius},${radius} 0 1 1 ${across},0`;
  return { path: html`M${x},${y} ${arc(2 * radius)} ${arc(-2 * radius)}`, middle: { x: x + 2 * radius, y } };
}
