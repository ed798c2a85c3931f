import type { Problem } from "@matroidal/solver";
import type { Contents, Note } from "../notes/findings.js";
import type { Ids } from "../rows/ids.js";
import type { TableMatroid } from "../rules/matroids.js";
import type { MatroidKind, ProblemOptions } from "../rules/options.js";
import type { VectorRule } from "../rules/vectors.js";

/** An earlier estimate of the table's kind, and what came true. */
export interface PastEstimate {
  readonly low: number;
  readonly likely?: number;
  readonly high: number;
  readonly actual: number;
  /** Where it was read, for a message: the file's name, and a place such as "line 14". */
  readonly file?: string;
  readonly place?: string;
}

/** A risk that the rows which are alike in one column share. */
export interface SharedRisk {
  readonly header: string;
  /** The part of each row's variance, from 0 to 1. */
  readonly share: number;
  /** A row's cell, without case or spacing. An empty one gives `undefined`, and shares nothing. */
  by(row: number): string | undefined;
}

/** What a table with odds adds to its ranges. All but the last two are as in a `Forecast`. */
export interface OddsSettings {
  readonly correlation?: number;
  readonly shared?: readonly SharedRisk[];
  readonly history?: readonly PastEstimate[];
  readonly floor?: number;
  readonly ceiling?: number;
  readonly shrink?: boolean;
  /** The limits that nobody gave: a floor of 0 where no range is negative, and a ceiling of 100% for shares. */
  readonly assumed?: readonly ("floor" | "ceiling")[];
  /** Whether the headers say that the weights are means with their standard errors, which `shrink` is for. */
  readonly hasSampleMeans?: boolean;
}

/** A problem for the solver whose elements are a table's rows, numbered from 0. */
export interface TableProblem extends Problem<number>, TableMatroid, Ids, OddsSettings {
  /** Whether a row is taken only if it helps. */
  readonly optional?: boolean;
  readonly kind: MatroidKind;
  readonly cost: (row: number) => number;
  /** The headers of all columns but the id. */
  readonly headers: readonly string[];
  /** A row's text under `headers`. */
  cellsOf(row: number): string[];
  /** Whether the table has no `id` column, so that an id is only a row's place in it. */
  readonly hasCountedIds: boolean;
  /** With counted ids: which of `headers` is the first column of words, and so likely names the rows. */
  readonly labelIndex?: number;
  /** How the table writes its weights, as far as it shows. Its sheets are held to the same. */
  notation(): {
    decimal?: "point" | "comma";
    currency?: string;
    /** The weights' unit if it is no currency, such as "km", "days" or "%". */
    unit?: string;
    /** The same two for the costs of measuring. */
    costCurrency?: string;
    costUnit?: string;
  };
  /** What sheets for this table put between cells, so that they open in the same spreadsheet. */
  readonly delimiter: "," | ";";
  /** What was assumed while reading, for the user to see. Safe to print. */
  readonly notes: readonly string[];
  /** `notes` as data. */
  readonly findings?: readonly Note[];
  /** What `peek` would give. */
  readonly contents?: Contents;
  /** If the ranges can miss: the share of true weights that lie within them. The table is then a forecast. */
  readonly coverage?: number;
  /** Each row's median, if the table has a column of them. */
  readonly likely?: (row: number) => number;
  /** @internal */
  readonly reading?: Provenance;
}

/** @internal How a table was read, for this package alone. */
export interface Provenance extends Partial<Omit<VectorRule, "matroid">> {
  readonly name: string;
  readonly options: ProblemOptions;
  /** The role of each of the problem's `headers`, if it is used. */
  readonly roles: readonly (string | undefined)[];
  /** Those that the rule was read from. */
  readonly ruleRoles: readonly string[];
  /** The headers that gave the weights, the costs and the ids, and those that gave nothing. */
  readonly sources: {
    readonly weights: string[];
    /** If `weights` are offsets from an estimate. */
    readonly origin?: string;
    readonly cost?: string;
    readonly id?: string;
    readonly likely?: string;
    /** If there is one, `weights` is the estimate's header and this. */
    readonly sd?: string;
    readonly unused: string[];
  };
  /** Each row's `Fixed`. */
  readonly fixed: Uint8Array;
  /** If rows were taken out: each remaining row's place before that. */
  readonly places?: Int32Array;
  /** The size of a full choice, if reading the rule has worked it out already. */
  readonly rank?: number;
  /** The rows that `afterMeasuring` has put a value in for. */
  readonly measured?: ReadonlyMap<number, unknown>;
}
