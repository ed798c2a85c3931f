// The plan and the choice for a job, as plain data.
import type { Chart, Means, Outcome, Overview } from "@matroidal/advice";
import { MEANS } from "@matroidal/advice/internal";
import { formatNumber, type Note } from "@matroidal/io";
import { isAwaited, type Job, type LimitName } from "../state/job.js";
import { faultsOf, type Remark } from "./load.js";
import { describeStray, type Work } from "./work.js";

const LENGTHS = { list: 400, headline: 24 };
const MOST_STRAYS_NAMED = 24;
/** A longer round would fill the browser's storage, so only its first rows are followed. */
export const MOST_ASKED = 10_000;

/** Why nothing on the page can be relied on. */
export interface Obstacle {
  readonly text: string;
  readonly reasons: readonly Remark[];
  /** If it is entries that belong to no row: their keys. */
  readonly strays?: readonly string[];
}

export interface Advice {
  readonly means: Means;
  /** The limits that apply to this table, each with the reason why it is ignored, if it is. */
  readonly limits: readonly { readonly name: LimitName; readonly fault?: string }[];
  readonly plan: Outcome;
  readonly choice: Outcome;
  /** Those of the plan and of the choice. */
  readonly notes: readonly Note[];
  /** The key of an entry for each reading that is planned. */
  readonly planned: readonly string[];
  /** The rows that are to be measured, that are chosen, and that a round under way still lacks. */
  readonly names: { readonly planned: string; readonly chosen: string; readonly awaited: string };
  readonly obstacle?: Obstacle;
  readonly isSimulated: boolean;
  readonly chart: Chart;
  readonly map?: string;
}

export async function adviceOf(job: Job, work: Work): Promise<{ advice: Advice; overview: Overview }> {
  const { advisor, table, keyOf } = work;
  const { means, limits } = readLimits(job, work);
  const overview = advisor.overview(means);
  const answer = advisor.plan(means);
  const { tolerance, budgetInAll } = means;
  const [plan, choice] = [answer.outcome(0), advisor.solve({ tolerance, budgetInAll }).outcome(0)];
  const planned = answer.request?.rows ?? [];
  const asked = table.matroid.elements.filter((row) => job.entries[keyOf(row)]?.asked);
  const awaited = asked.filter((row) => isAwaited(job.entries[keyOf(row)]));
  const advice = {
    means,
    limits,
    plan,
    choice,
    notes: [...new Map([...plan.notes, ...choice.notes].map((note) => [note.text, note])).values()],
    planned: planned.slice(0, MOST_ASKED).map(keyOf),
    names: {
      planned: namesOf(work, planned),
      chosen: namesOf(work, overview.lists().find(({ key }) => key === "chosen")?.rows ?? []),
      awaited: awaited.length < asked.length ? namesOf(work, awaited) : "",
    },
    obstacle: obstacleOf(job, work),
    isSimulated: advisor !== work.real,
    chart: overview.chart(),
    map: await overview.map(),
  };
  return { advice, overview };
}

/** Each limit is read by itself, so that one which cannot be read does not take the others with it. */
function readLimits(
  { limits: typed, settings }: Job,
  { table, advisor }: Work,
): Pick<Advice, "means" | "limits"> {
  const means: Means = { keepsAim: true };
  const limits = (Object.keys(MEANS) as LimitName[]).flatMap((name) => {
    const { needsOdds, needsAccuracy, parse } = MEANS[name];
    if ((needsOdds && table.coverage === undefined) || (needsAccuracy && !settings.accuracy)) return [];
    const text = typed[name];
    try {
      const value = text ? parse(text) : undefined;
      // One round is no limit, and would change the plan's wording.
      if (value === undefined || (name === "rounds" && value === 1)) return { name };
      const limit = { [name === "budget" ? "budgetInAll" : name]: value };
      advisor.overview(limit);
      Object.assign(means, limit);
      return { name };
    } catch (error) {
      return { name, fault: faultsOf(error)[0].text };
    }
  });
  return { means, limits };
}

/** Such as "R1, R4 ×3 and 12 more". It stops after the name that passes `length`. */
function namesOf({ table }: Work, rows: readonly number[], length = LENGTHS.list): string {
  const counts = new Map<number, number>();
  for (const row of rows) counts.set(row, (counts.get(row) ?? 0) + 1);
  const names: string[] = [];
  for (const [row, count] of counts) {
    if (names.join(", ").length > length)
      return `${names.join(", ")} and ${formatNumber(counts.size - names.length)} more`;
    names.push(table.idOf(row) + (count > 1 ? ` ×${count}` : ""));
  }
  return names.join(", ");
}

function obstacleOf({ entries }: Job, work: Work): Obstacle | undefined {
  const { refusals, strays } = work;
  if (refusals.length > 0) {
    const names = namesOf(work, [...new Set(refusals.map(({ row }) => row))], LENGTHS.headline);
    // Each row shows its own reason. The headline has room for one, which should be one with remedies.
    const reasons = refusals.toSorted((a, b) => b.remedies.length - a.remedies.length);
    return { text: `the entry for ${names} is refused`, reasons: reasons.slice(0, 1) };
  }
  if (strays.length === 0) return undefined;
  const named = strays.slice(0, MOST_STRAYS_NAMED).map((key) => describeStray(key, entries[key]));
  const more = strays.length > named.length ? `; and ${formatNumber(strays.length - named.length)} more` : "";
  const text = `${named.join("; ")}${more}. If you go on without them, their fees stay spent. If a row was only renamed, discard its entry and type it again.`;
  return {
    text: "you have entries on rows that these settings merge or this file lacks",
    reasons: [{ text, remedies: [] }],
    strays,
  };
}
