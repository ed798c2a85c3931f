// All of the page's thinking. It runs in a worker, so it takes and gives only plain data.
import type { Outcome, Overview } from "@matroidal/advice";
import {
  type FileError,
  type MatroidKind,
  OpenFile,
  peek,
  type Remedy,
  readingInWords,
  readProblem,
  ruleInWords,
  toCsv,
  toWorkbook,
} from "@matroidal/io";
import { madeFor, toBounds } from "@matroidal/io/internal";
import { type Changes, type Job, READING_SEPARATOR, type StoredFile } from "../state/job.js";
import { type Advice, adviceOf, MOST_ASKED } from "./advice.js";
import { matchEntries, originsOf } from "./entries.js";
import { faultsOf, type Loaded, load } from "./load.js";
import { type ListState, type RowPage, rowPageOf } from "./rows.js";
import { readSheet, type SheetContents } from "./sheet.js";
import { type Work, workOf } from "./work.js";

/** How a table was understood. */
export interface Interpretation {
  readonly kind: MatroidKind;
  readonly rule: string;
  readonly sources: string;
  readonly coverage?: number;
  readonly toBounds?: Remedy;
}

export interface View extends Pick<Loaded, "contents" | "categories" | "faults"> {
  readonly interpretation?: Interpretation;
  readonly answer?: Advice & RowPage & { readonly why?: Outcome };
}

export type Curve = readonly { readonly x: number; readonly loss: number }[];
export type Download = "sheet" | "answer" | "report";

/** Enough for a table, its past estimates, and the next version of either. */
const MOST_FILES = 4;

export class Engine {
  private readonly files = new Map<string, OpenFile>();
  private readonly cache = new Map<string, { readonly key: string; readonly result: unknown }>();

  /** Whether it has the file, which it then keeps the longest. */
  has({ key }: StoredFile): boolean {
    const file = this.files.get(key);
    if (file && this.files.delete(key)) this.files.set(key, file);
    return file !== undefined;
  }

  open({ key }: StoredFile, bytes: Uint8Array): void {
    this.files.set(key, new OpenFile(bytes));
    for (const old of [...this.files.keys()].slice(0, -MOST_FILES)) this.files.delete(old);
  }

  /** "marked" for a sheet that says that it is one, and "likely" for one that cannot be a table as it stands. */
  async asSheet(bytes: Uint8Array): Promise<"marked" | "likely" | undefined> {
    const contents = await peek(bytes).catch(() => undefined);
    if (!contents?.isSheet) return undefined;
    if (madeFor(contents.headers)) return "marked";
    return readProblem(bytes).then(
      () => undefined,
      ({ faults }: Partial<FileError>) => (faults?.[0].code === "sheet-as-table" ? "likely" : undefined),
    );
  }

  /** The first step of `view`, apart so that the page can say which one takes long. */
  async read(job: Job): Promise<void> {
    await this.loaded(job);
  }

  async view(job: Job, state: ListState): Promise<View> {
    const { table, faults, ...outline } = await this.loaded(job);
    if (!table) return { ...outline, faults };
    const { kind, coverage } = table;
    const [, sources] = readingInWords(table);
    const interpretation = { kind, coverage, sources, rule: ruleInWords(table), toBounds: toBounds(table) };
    try {
      const [work, { advice, overview }] = [await this.work(job), await this.advice(job)];
      const page = rowPageOf(job, work, overview, state);
      const { selected } = page;
      const why = this.cached("why", [job, selected], () =>
        selected === undefined
          ? undefined
          : work.advisor.explain(table.idOf(selected), advice.means).outcome(),
      );
      const obstacle =
        faults.length > 0
          ? { text: "the marked rows do not fit the rule", reasons: faults }
          : advice.obstacle;
      return { ...outline, interpretation, faults: [], answer: { ...advice, ...page, obstacle, why } };
    } catch (error) {
      return { ...outline, interpretation, faults: faultsOf(error) };
    }
  }

  /** The chart's line. With odds each point takes as long as a plan, so each call adds only one. */
  async curve(job: Job): Promise<{ points: Curve; isWhole: boolean }> {
    const { overview, advice } = await this.advice(job);
    const { points, rest } = this.cached("curve", [{ ...job, limits: undefined }, advice.chart.ends], () => ({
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

  /** A sheet comes with the entries that it asks for. */
  async download(
    job: Job,
    what: Download,
    asWorkbook: boolean,
  ): Promise<{ content: string | Uint8Array; asked?: string[] }> {
    const [{ real, keyOf }, { advice }] = [await this.work(job), await this.advice(job)];
    const obstacle = (await this.loaded(job)).faults[0] ?? advice.obstacle;
    if (obstacle) throw new Error(`Nothing was downloaded: ${obstacle.text}.`);
    const write = asWorkbook ? toWorkbook : toCsv;
    if (what === "report") {
      const { tolerance, budgetInAll } = advice.means;
      return { content: await real.report({ tolerance, budgetInAll }) };
    }
    if (what === "answer") return { content: await write(real.answerFile()) };
    const rows = real.plan(advice.means).request?.rows ?? [];
    return { content: await write(real.sheet(rows)), asked: rows.slice(0, MOST_ASKED).map(keyOf) };
  }

  /** Made-up values for the plan, or for the one row that would be measured next. */
  async simulated(job: Job, isOne: boolean, seed: number): Promise<Changes> {
    const [{ advisor, keyOf }, { advice }] = [await this.work(job), await this.advice(job)];
    const { means } = advice;
    const [plan, next] = [advisor.plan(means), isOne && !means.budgetInAll ? advisor.next(means) : undefined];
    const asked = next?.request?.rows.length ? next : plan;
    const rows = asked.request?.rows.slice(0, isOne ? 1 : undefined) ?? [];
    const texts = new Map<string, string>();
    advisor.madeUp(rows, seed).forEach((text, index) => {
      const key = keyOf(rows[index]);
      const earlier = texts.get(key) ?? job.entries[key]?.simulated;
      texts.set(key, earlier ? `${earlier} ${READING_SEPARATOR} ${text}` : text);
    });
    return Array.from(texts, ([key, simulated]) => [key, { simulated }]);
  }

  /** A share of the plan as an amount, since the plan shrinks as values come in. Other text stays as it is. */
  async budgetInAll(job: Job, text: string): Promise<string> {
    try {
      return text.endsWith("%") ? (await this.work(job)).advisor.budgetInAll(text) : text;
    } catch {
      return text;
    }
  }

  /** With the plan that its values answer. */
  async sheet(job: Job, name: string, bytes: Uint8Array): Promise<SheetContents & Pick<Advice, "planned">> {
    try {
      if (!(await this.loaded(job)).table) throw new Error("A sheet needs a table that can be read.");
      const { planned } = (await this.advice(job)).advice;
      return { ...(await readSheet(job, await this.work(job), name, bytes)), planned };
    } catch (error) {
      const texts = faultsOf(error).map(({ text }) => text);
      throw new Error(texts.join("\n"));
    }
  }

  /** What lets the entries find their rows again once the file is replaced. */
  async origins(job: Job): Promise<Changes> {
    const { table, faults } = await this.loaded(job);
    if (table) return originsOf(job, (await this.work(job)).table, await this.work(job));
    // The file may be replaced just because a setting does not fit it.
    const cleared = faults.at(-1)?.remedies[0]?.settings;
    const readable = { ...job, settings: { ...job.settings, ...cleared } };
    return cleared && (await this.loaded(readable)).table ? this.origins(readable) : [];
  }

  private async loaded(job: Job): Promise<Loaded> {
    const [file, past] = [job.file, job.history].map((stored) => stored && this.files.get(stored.key));
    if (!file || (job.history && !past)) {
      const { name } = (file && job.history) || job.file;
      return {
        faults: [
          {
            text: `This browser no longer has ${name}. Open it again, and your work will be back.`,
            remedies: [],
          },
        ],
      };
    }
    const history = past && job.history && { name: job.history.name, bytes: past.bytes };
    const marks = Object.entries(job.entries).flatMap(([key, { fixed }]) => (fixed ? key + fixed : []));
    return this.cached("loaded", [job.key, job.file, job.history, job.settings, marks], () =>
      load(job, file, history),
    );
  }

  private async work(job: Job): Promise<Work> {
    const loaded = await this.loaded(job);
    const { table, faults } = loaded;
    if (!table) throw new Error(faults[0].text);
    return this.cached("work", { ...job, limits: undefined }, () =>
      workOf(job, table, matchEntries(job, table, loaded)),
    );
  }

  private async advice(job: Job): Promise<{ advice: Advice; overview: Overview }> {
    const work = await this.work(job);
    return this.cached("advice", job, () => adviceOf(job, work));
  }

  /** Each step is done again only when what it `dependsOn` has changed. */
  private cached<T>(step: string, dependsOn: unknown, work: () => T): T {
    const key = JSON.stringify(dependsOn);
    if (this.cache.get(step)?.key !== key) this.cache.set(step, { key, result: work() });
    return this.cache.get(step)?.result as T;
  }
}
