// The command's JSON. A field that only one of bounds and odds has is optional.
import type { LikelyBasis } from "@matroidal/odds";
import type { Verdict } from "@matroidal/solver";
import type { ParsedMeans } from "./means.js";

/** A number, or "Infinity" or "-Infinity", which JSON lacks. */
type JsonNumber = number | string;
type ById<Value> = Readonly<Record<string, Value>>;

/** What the figures of every command have. */
export interface CommonFigures {
  /** With odds: how often the ranges are taken to hold. */
  readonly coverage?: number;
  /** The ids whose values were outside their ranges, if values were given. */
  readonly missed?: string[];
  readonly notes: { readonly code: string; readonly message: string }[];
}

/** What to measure. */
export interface QueryFigures {
  readonly query: string[];
  readonly cost: number;
  /** With odds: how often to read each row of the `query`. The `cost` covers every reading. */
  readonly counts?: ById<number>;
  /** With odds: why the `query` has no more in it. Later releases may add reasons. */
  readonly stoppedBy?: string;
  /** With odds: what measuring each row is expected to save. */
  readonly worths?: ById<number>;
  /** With odds: the expected loss of deciding now. */
  readonly lossNow?: number;
}

/** A choice. */
export interface BasisFigures {
  readonly basis: string[];
  /** With bounds: the least and the most that it can weigh. */
  readonly weight?: { readonly low: JsonNumber; readonly high: JsonNumber };
  /** The slot of each chosen row, if the rule has slots. */
  readonly slots?: ById<string>;
}

/** How much worse the total gets: at least and at most with bounds, and as expected with odds. */
export interface ReserveCost {
  readonly low?: JsonNumber;
  readonly high?: JsonNumber;
  readonly mean?: number;
}

/** What happens if one chosen row drops out. */
export interface ReserveFigures {
  /** The row that best takes its place, if any. */
  readonly reserves: ById<string | null>;
  /** `null` where the rules cannot be met without it. */
  readonly reserveCosts: ById<ReserveCost | null>;
}

/** The figures of `plan`, with the limits that it kept to. */
export interface PlanFigures extends QueryFigures, ParsedMeans {
  readonly matroid: string;
  readonly elements: number;
  readonly rank: number;
  /** With bounds: the rows that every plan for certainty has, and the groups of which it has all but one. */
  readonly core?: string[];
  readonly groups?: string[][];
  /** With bounds and limits: the most that can be lost afterwards and now, and the cost of certainty. */
  readonly regret?: JsonNumber;
  readonly regretNow?: JsonNumber;
  readonly planCost?: number;
  /** With odds: the expected loss afterwards. */
  readonly loss?: number;
}

/** The figures of `solve`. It has a `query` where more should be measured. */
export interface SolveFigures
  extends BasisFigures,
    ReserveFigures,
    Partial<Pick<QueryFigures, "query" | "cost">>,
    Partial<Pick<LikelyBasis<string>, "chanceBest" | "loss" | "total" | "percentiles" | "trackRecord">> {
  /** Whether the choice is proved to be the best. It never is with odds. */
  readonly optimal: boolean;
  readonly withinTolerance?: boolean;
  /** With bounds: the most that the choice can lose. */
  readonly regret?: JsonNumber;
  readonly surelyIn?: string[];
  readonly surelyOut?: string[];
  /** With odds: each row's chance of being in the best choice. */
  readonly chances?: ById<number>;
}

/** The figures of `next`. Once its `query` is empty, it has those of `solve` too. */
export interface NextFigures extends QueryFigures, Partial<Omit<SolveFigures, keyof QueryFigures | "loss">> {
  readonly optimal: boolean;
  readonly unavoidable: boolean;
  readonly spent: number;
  /** With odds: the expected loss after the `query`, or as in `solve` if that is empty. */
  readonly loss?: number | SolveFigures["loss"];
}

interface WayFigures {
  readonly cost?: number;
  readonly rounds?: number;
  readonly regret?: JsonNumber;
}

/** The figures of `compare`. */
export interface CompareFigures {
  readonly draws: number;
  readonly ways: {
    readonly name: string;
    readonly command: string;
    /** With bounds: what holds in every outcome, and the means over the draws. */
    readonly guaranteed?: WayFigures;
    readonly simulated?: WayFigures;
    /** With odds: what to expect. */
    readonly cost?: number;
    readonly rounds?: number;
    readonly loss?: number;
  }[];
}

/** The figures of `explain`. */
export interface ExplainFigures {
  readonly id: string;
  readonly area: string;
  /** With bounds: as the solver's `explain` gives them. */
  readonly verdict?: Verdict;
  readonly surelyIn?: JsonNumber;
  readonly surelyOut?: JsonNumber;
  readonly inRival?: string | null;
  readonly outRival?: string | null;
  readonly group?: string[];
  /** With odds: its expected weight, its chance of being in the best choice, and what measuring it saves and costs. */
  readonly expected?: number;
  readonly chosen?: boolean;
  readonly chance?: number;
  /** With odds: the row that it has to beat, if any. */
  readonly rival?: string | null;
  readonly worth?: number;
  readonly cost?: number;
}

/** The figures of `audit`: what to check, and the choice that this would prove. */
export interface AuditFigures extends BasisFigures, Pick<QueryFigures, "query" | "cost"> {}

/** The figures of `check`. */
export interface CheckFigures {
  readonly feasible: boolean;
  readonly cost: number;
  /** The cheapest rows that would make the list enough. */
  readonly add: string[];
  readonly addCost: number;
  /** Two outcomes that the list cannot tell apart; `null` if they are too close to write down. */
  readonly counterexample?: {
    readonly element: string;
    readonly chosen: ById<number>;
    readonly rejected: ById<number>;
  } | null;
}
