// Holds `measureUntilLikely` to equal shares and to successive halving. docs/repeats.md says how to run it.
import type { Matroid } from "@matroidal/core";
import { Random } from "@matroidal/core/toolkit";
import { measureUntilLikely } from "@matroidal/odds";
import { partition } from "@matroidal/partition";
import { exactly, interval, type Problem, thresholds, uniformlyOptimalBasis } from "@matroidal/solver";
import { uniform } from "@matroidal/uniform";
import { range } from "../inputs.js";
import { markdownRow } from "../manual.js";
import { type Candidate, MADE_UP, type Pool, poolInFile } from "./scores.js";

const [CANDIDATES, JOBS, BATCHES] = [60, 200, 15];
/** Halving is given whichever of these numbers of phases does best on each task. */
const PHASES = [3, 4, 5];
const ELEMENTS = range(CANDIDATES);

interface Task {
  readonly name: string;
  readonly matroid: Matroid<number>;
  readonly readingsEach: number;
}

const TASKS: readonly Task[] = [
  { name: "the best one", matroid: uniform(ELEMENTS, 1), readingsEach: 60 },
  { name: "the best eight", matroid: uniform(ELEMENTS, 8), readingsEach: 60 },
  {
    name: "one from each of six groups",
    matroid: partition(
      ELEMENTS,
      (e) => e % 6,
      () => 1,
    ),
    readingsEach: 30,
  },
];

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);

function known({ matroid }: Task, weights: readonly number[]): Problem<number> {
  return { matroid, maximize: true, area: (element) => exactly(weights[element]) };
}

/** Each candidate has a stream of its own, so that every method meets the same scores in the same order. */
function scorer(candidates: readonly Candidate[], job: number): (element: number) => number {
  const streams = ELEMENTS.map((element) => new Random(JOBS + job * CANDIDATES + element));
  return (element) => candidates[element].score(streams[element]);
}

/** Each phase shares its readings equally, and then drops the half that is furthest from its threshold. */
function halving(task: Task, score: (element: number) => number, phases: number): number[] {
  const scores = ELEMENTS.map((): number[] => []);
  let [left, means] = [ELEMENTS, ELEMENTS];
  for (let phase = 0; phase < phases; phase++) {
    const each = Math.floor((task.readingsEach * CANDIDATES) / phases / left.length);
    for (const element of left) for (let i = 0; i < each; i++) scores[element].push(score(element));
    means = scores.map((some) => sum(some) / some.length);
    const levels = thresholds(known(task, means));
    const gaps = means.map((mean, element) => Math.abs(mean - (levels.get(element)?.surelyIn ?? Infinity)));
    left = left.toSorted((a, b) => gaps[a] - gaps[b]).slice(0, Math.ceil(left.length / 2));
  }
  return uniformlyOptimalBasis(known(task, means)) ?? [];
}

async function tryJob(pool: Pool, task: Task, job: number) {
  const candidates = pool.draw(CANDIDATES, new Random(job));
  const truths = candidates.map(({ mean }) => mean);
  const totalOf = (basis: readonly number[]): number => sum(basis.map((element) => truths[element]));
  const best = totalOf(uniformlyOptimalBasis(known(task, truths)) ?? []);
  const lossByHalving = (phases: number): number =>
    best - totalOf(halving(task, scorer(candidates, job), phases));

  const score = scorer(candidates, job);
  const budget = task.readingsEach * CANDIDATES;
  const { basis, loss, total } = await measureUntilLikely(
    { matroid: task.matroid, maximize: true, area: () => interval(...pool.ends), coverage: 0.9 },
    (elements) => elements.map(score),
    { budget, batch: budget / BATCHES },
  );
  const reached = totalOf(basis);
  return {
    loss: best - reached,
    stated: loss.mean,
    byEqualShares: lossByHalving(1),
    byHalving: PHASES.map(lossByHalving),
    isAboveP90: best - reached > loss.p90 + 1e-9,
    holds: total.p10 <= reached && reached <= total.p90,
  };
}

/** The loss, the stated loss and halving's, over that of equal shares; and how often the stated figures came true. */
async function tryTask(pool: Pool, task: Task): Promise<number[]> {
  const jobs: Awaited<ReturnType<typeof tryJob>>[] = [];
  for (const job of range(JOBS)) jobs.push(await tryJob(pool, task, job));
  const meanOf = (figure: (job: (typeof jobs)[number]) => number | boolean): number =>
    sum(jobs.map((job) => Number(figure(job)))) / JOBS;
  const halved = Math.min(...PHASES.map((_, i) => meanOf(({ byHalving }) => byHalving[i])));
  const losses = [meanOf(({ loss }) => loss), meanOf(({ stated }) => stated), halved];
  const equal = meanOf(({ byEqualShares }) => byEqualShares);
  return [
    ...losses.map((loss) => loss / equal),
    meanOf(({ isAboveP90 }) => isAboveP90),
    meanOf(({ holds }) => holds),
  ];
}

function print(pool: Pool, task: string, figures: readonly number[]): void {
  const cells = figures.map((figure, i) => (i < 3 ? figure.toFixed(2) : `${Math.round(100 * figure)}%`));
  console.log(markdownRow([pool.name, task, ...cells]));
}

const files = process.argv.slice(2);
const pools = files.length > 0 ? files.map(poolInFile) : MADE_UP;
console.log(
  markdownRow(["Scores", "Task", "Loss", "Stated loss", "Halving", "Loss above its P90", "Total holds"]),
);
console.log(markdownRow(["---", "---", ...range(5).map(() => "---:")]));
for (const pool of pools) {
  const results: number[][] = [];
  for (const task of TASKS) {
    const figures = await tryTask(pool, task);
    results.push(figures);
    print(pool, task.name, figures);
  }
  print(
    pool,
    "mean",
    results[0].map((_, i) => sum(results.map((figures) => figures[i])) / TASKS.length),
  );
}
