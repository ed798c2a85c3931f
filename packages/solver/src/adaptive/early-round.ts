// Before the last round, measuring is a bet: it is wasted on whatever the last round would have spared.
import {
  concat,
  firstIndex,
  flags,
  gather,
  Random,
  sortByKey,
  where,
  workOfPass,
} from "@matroidal/core/toolkit";
import type { Outlook } from "../budget/outlook.js";
import { Status, settle } from "../decide/settle.js";
import { straddling } from "../decide/thresholds.js";
import { drawFrom, pointBetween } from "../problem/draw.js";
import { Interior, type Part } from "../problem/instance.js";
import { sum } from "../problem/sum.js";
import { passesWithin } from "../problem/work.js";

/** The passes of the open part that draws and rehearsals share. A large problem varies less between draws. */
const PASSES = { fewest: 4, most: 112, work: 20_000_000 };
/** They may always take as long as this many passes of the whole problem. */
const WHOLE_PASSES = 3;
const DRAWS_PER_REHEARSAL = 8;
/** What the last round but one may spend, as multiples of what hindsight would. */
const ALLOWANCES = [0.6, 0.75, 0.85, 0.95, 1.1, 1.3];
const UNREHEARSED_ALLOWANCE = 0.95;
/** How much of that an earlier round spends. */
const EARLIER_SHARE = 0.75;

/** What to measure, as positions of the open part, for a share of what the last round but one would spend. */
type Bets = (share: number) => Int32Array;

const placed = new WeakMap<object, Bets>();

/** The part of the plan to measure now, with `rounds` to go. */
export function towardsCertainty<E>(outlook: Outlook<E>, rounds: number): Int32Array {
  const { plan, paying } = outlook;
  if (rounds === 1 || plan.length === paying.length) return plan;
  const bets = placed.get(outlook) ?? placeBets(outlook);
  placed.set(outlook, bets);
  return concat(paying, gather(outlook.open.origin, bets(rounds === 2 ? 1 : EARLIER_SHARE))).sort();
}

function placeBets<E>(outlook: Outlook<E>): Bets {
  const { instance, open, plan } = outlook;
  const inPlan = gather(flags(instance.low.length, plan), open.origin);
  const costs = Float64Array.from(open.origin, instance.costAt);
  const draw = drawer(outlook);
  const { draws, rehearsals } = effortFor(outlook);
  const chances = chancesOfNeed(open, draw, draws);

  // The odds of waste, with a leaning to the cheap: each tells about as much, whatever it costs.
  const risk = chances.map((chance, at) => ((1 - chance) / (chance + 0.01)) * Math.sqrt(costs[at]) || 0);
  const bets = sortByKey(
    risk,
    where(costs.length, (at) => inPlan[at] === 1 && costs[at] >= 0),
  );
  const spentBefore = new Float64Array(bets.length + 1);
  for (let i = 0; i < bets.length; i++) spentBefore[i + 1] = spentBefore[i] + costs[bets[i]];
  const hindsight = sum(bets.length, (i) => chances[bets[i]] * costs[bets[i]]);
  const within = (allowance: number): Int32Array =>
    bets.subarray(
      0,
      firstIndex(bets.length, (i) => i > 0 && risk[bets[i]] > 0 && spentBefore[i] >= allowance * hindsight),
    );

  const totals = ALLOWANCES.map(() => 0);
  for (let rehearsal = 0; rehearsal < rehearsals; rehearsal++) {
    const weights = draw();
    ALLOWANCES.forEach((allowance, i) => {
      const first = within(allowance);
      totals[i] += spentBefore[first.length] + lastRoundCost(open, first, weights, bets, costs);
    });
  }
  const best =
    rehearsals > 0 ? ALLOWANCES[Math.max(totals.indexOf(Math.min(...totals)), 0)] : UNREHEARSED_ALLOWANCE;
  return (share) => within(best * share);
}

/** A rehearsal takes a pass for each allowance, and a single one would mislead. */
function effortFor<E>({ instance, open }: Outlook<E>): { draws: number; rehearsals: number } {
  const work = Math.max(PASSES.work, WHOLE_PASSES * workOfPass(instance.matroid));
  const passes = passesWithin(open.matroid, { ...PASSES, work });
  const affordable = Math.floor(passes / (DRAWS_PER_REHEARSAL + ALLOWANCES.length));
  const rehearsals = affordable > 1 ? affordable : 0;
  return { draws: passes - rehearsals * ALLOWANCES.length, rehearsals };
}

/** Gives new made-up weights for the open part at each call, in the same sequence every time. */
function drawer<E>({ instance, open: { low, high, origin } }: Outlook<E>): () => Float64Array {
  const random = new Random(-1);
  const gapped = Array.from(
    origin,
    (at) => instance.interior[at] !== Interior.full && instance.givenAreaAt(at),
  );
  return () =>
    low.map((least, at) => {
      const area = gapped[at];
      return area ? instance.signed(drawFrom(area, random)) : pointBetween(least, high[at], random.next());
    });
}

/** For each element, the share of draws in which no proof can do without it. */
function chancesOfNeed(open: Part, draw: () => Float64Array, draws: number): Float64Array {
  const counts = new Float64Array(open.low.length);
  for (let i = 0; i < draws; i++) for (const at of straddling(open, draw())) counts[at]++;
  return counts.map((count) => count / draws);
}

/** What those of `plan` cost that are still undecided once `measured` show their `weights`. */
function lastRoundCost(
  open: Part,
  measured: Int32Array,
  weights: Float64Array,
  plan: Int32Array,
  costs: Float64Array,
): number {
  const [low, high] = [open.low.slice(), open.high.slice()];
  for (const at of measured) low[at] = high[at] = weights[at];
  const status = settle({ matroid: open.matroid, low, high });
  return sum(plan.length, (i) =>
    status[plan[i]] === Status.open && low[plan[i]] < high[plan[i]] ? costs[plan[i]] : 0,
  );
}
