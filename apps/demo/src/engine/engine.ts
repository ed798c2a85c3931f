// All of the page's thinking. It runs in a worker, so it takes and gives only plain data.
import type { Outcome, Overview } from "@matroidal/advice";
import {
  type Contents,
  type MatroidKind,
  OpenFile,
  peek,
  type Remedy,
  readingInWords,
  ruleInWords,
  Study,
  toCsv,
  toWorkbook,
} from "@matroidal/io";
import type { Changes, Job } from "../state/job.js";
import { type Advice, adviceOf, type Listed, listedOf, meansOf, obstacleOf, type Place } from "./board.js";
import { faultsOf, type Loaded, load, type Remark } from "./load.js";
import { carriedOver, valuesIn } from "./values.js";
import { type Work, workOf } from "./work.js";

/** How a table was understood. */
export interface Reading {
  readonly kind: MatroidKind;
  readonly rule: string;
  readonly sources: string;
  readonly coverage?: number;
  readonly toBounds?: Remedy;
}

export interface View {
  readonly contents?: Contents;
  readonly reading?: Reading;
  readonly faults: readonly Remark[];
  readonly board?: Advice & Listed & { readonly why?: Outcome };
}

export type Curve = readonly { readonly x: number; readonly loss: number }[];

const MOST_TYPED = 1000;

export class Engine {
  private readonly files = new Map<string, OpenFile>();
  private readonly kept = new Map<string, { readonly key: string; readonly result: unknown }>();

  has(key: string): boolean {
    return this.files.has(key);
  }

  /** Only the last two files are kept, which is enough to carry work from one to the other. */
  open(key: string, bytes: Uint8Array): void {
    for (const old of [...this.files.keys()].slice(0, -1)) this.files.delete(old);
    this.files.set(key, new OpenFile(bytes));
  }

  async isSheet(bytes: Uint8Array): Promise<boolean> {
    return (await peek(bytes).catch(() => undefined))?.isSheet ?? false;
  }

  /** The first step of `view`, apart so that the page can say which one takes long. */
  async read(job: Job): Promise<void> {
    await this.loaded(job);
  }

  async view(job: Job, place: Place): Promise<View> {
    const { table, contents, faults } = await this.loaded(job);
    if (!table) return { contents, faults };
    const { kind, coverage } = table;
    const [, sources] = readingInWords(table);
    const reading = {
      kind,
      coverage,
      sources,
      rule: ruleInWords(table),
      toBounds: new Study(table).toBounds(),
    };
    try {
      const [work, { advice, overview }] = [await this.work(job), await this.advice(job)];
      const listed = listedOf(work, overview, place, job);
      const { selected } = listed;
      const why = this.keep("why", [job, selected], () =>
        selected === undefined
          ? undefined
          : work.advisor.explain(table.idOf(selected), advice.means).outcome(),
      );
      const obstacle =
        faults.length > 0 ? { text: "the marked rows do not fit the rule", remedies: [] } : advice.obstacle;
      return { contents, reading, faults, board: { ...advice, ...listed, obstacle, why } };
    } catch (error) {
      return { contents, reading, faults: faultsOf(error) };
    }
  }

  /** The chart's line with one more point, or all of it where that is as quick. */
  async curve(job: Job): Promise<{ points: Curve; isWhole: boolean }> {
    const { overview } = await this.advice(job);
    const { points, rest } = this.keep("curve", workKey(job), () => ({
      points: [] as Curve[number][],
      rest: overview.curve()[Symbol.iterator](),
    }));
    const hasOdds = (await this.work(job)).table.coverage !== undefined;
    for (let step = rest.next(); !step.done; step = rest.next()) {
      points.push(step.value);
      if (hasOdds) return { points, isWhole: false };
    }
    return { points, isWhole: true };
  }

  /** A sheet also gives the entries that it asks for, if they are few enough to be typed. */
  async file(
    job: Job,
    what: "sheet" | "answer" | "report",
    asWorkbook: boolean,
  ): Promise<{ content: string | Uint8Array; sheet?: string[] }> {
    const [work, { advice }] = [await this.work(job), await this.advice(job)];
    const obstacle = (await this.loaded(job)).faults[0] ?? obstacleOf(work);
    if (obstacle) throw new Error(`Nothing was downloaded: ${obstacle.text}.`);
    const { real, keyOf } = work;
    const write = asWorkbook ? toWorkbook : toCsv;
    if (what === "report") return { content: await real.report({ tolerance: advice.means.tolerance }) };
    if (what === "answer") return { content: await write(real.answerFile()) };
    const rows = real.plan(advice.means).request?.rows ?? [];
    return { content: await write(real.sheet(rows)), sheet: rows.length > MOST_TYPED ? [] : rows.map(keyOf) };
  }

  /** Made-up values for the plan, or for the one row that would be measured next. */
  async simulated(job: Job, isOne: boolean, seed: number): Promise<Changes> {
    const [{ advisor, keyOf }, { advice }] = [await this.work(job), await this.advice(job)];
    const { means } = advice;
    const [plan, next] = [advisor.plan(means), isOne && !means.budgetInAll ? advisor.next(means) : undefined];
    const asked = next?.request?.rows.length ? next : plan;
    const rows = asked.request?.rows.slice(0, isOne ? 1 : undefined) ?? [];
    return advisor.madeUp(rows, seed).map((simulated, index) => [keyOf(rows[index]), { simulated }]);
  }

  /** A share of the plan as an amount, since the plan shrinks as values come in. Other text stays as it is. */
  async budgetInAll(job: Job, text: string): Promise<string> {
    try {
      return text.endsWith("%") ? (await this.work(job)).advisor.budgetInAll(text) : text;
    } catch {
      return text;
    }
  }

  async valuesIn(job: Job, name: string, bytes: Uint8Array): ReturnType<typeof valuesIn> {
    try {
      if (!(await this.loaded(job)).table)
        throw new Error(`${name} is a measurement sheet, so open its table first.`);
      return await valuesIn(job, await this.work(job), name, bytes);
    } catch (error) {
      throw new Error(
        faultsOf(error)
          .map(({ text }) => text)
          .join("\n"),
      );
    }
  }

  async carriedOver(job: Job, earlier: Job): Promise<Changes> {
    const [then, now] = [await this.loaded(earlier), await this.loaded(job)];
    return now.table && then.table ? carriedOver(job, now.table, earlier, then.table) : [];
  }

  private async loaded(job: Job): Promise<Loaded> {
    const file = this.files.get(job.key);
    const lost = `This browser no longer has ${job.name}. Open it again, and your entries will be back.`;
    if (!file) return { faults: [{ text: lost, remedies: [] }] };
    const marks = Object.entries(job.entries).flatMap(([row, { fixed }]) => (fixed ? row + fixed : []));
    return this.keep("loaded", [job.key, job.options, marks], () => load(job, file));
  }

  private async work(job: Job): Promise<Work> {
    const { table, faults } = await this.loaded(job);
    if (!table) throw new Error(faults[0].text);
    return this.keep("work", workKey(job), () => workOf(job, table));
  }

  private async advice(job: Job): Promise<{ advice: Advice; overview: Overview }> {
    const work = await this.work(job);
    return this.keep("advice", { ...job, sheet: undefined }, () =>
      adviceOf(work, meansOf(job, work.table.coverage !== undefined)),
    );
  }

  /** Each step is done again only when what it `dependsOn` has changed. */
  private keep<T>(step: string, dependsOn: unknown, work: () => T): T {
    const key = JSON.stringify(dependsOn);
    if (this.kept.get(step)?.key !== key) this.kept.set(step, { key, result: work() });
    return this.kept.get(step)?.result as T;
  }
}

function workKey({ key, options, entries }: Job): unknown {
  return [key, options, entries];
}
