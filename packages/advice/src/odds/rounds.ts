import type { ValuableQuery } from "@matroidal/odds";
import { isLimited, type ParsedMeans } from "../words/means.js";

type Query = ValuableQuery<number>;

/** The first of several rounds spends its share of what one round would, and leaves the rest to be aimed better. */
export function firstRound(limits: ParsedMeans, ask: (limits: ParsedMeans) => Query): Query {
  const { rounds = 1, batch } = limits;
  const inOne = ask(limits);
  if (rounds === 1 || inOne.query.length <= 1 || inOne.query.length === batch) return inOne;
  const share = ask({ ...limits, budget: Math.max(inOne.cost, 0) / rounds });
  return share.query.length > 0 ? share : ask({ ...limits, batch: 1 });
}

/** Without a limit, the aim is a tenth of today's loss. Later rounds must keep that aim, and not set their own. */
export function withAim(limits: ParsedMeans, lossNow: number): ParsedMeans {
  if (isLimited({ ...limits, rounds: undefined })) return limits;
  return { ...limits, tolerance: Number((lossNow / 10).toPrecision(2)) };
}
