import type { Answer, Means } from "@matroidal/advice";
import type { Output } from "./flags.js";
import type { Inputs } from "./inputs.js";

export interface Definition {
  readonly name: string;
  readonly question: string;
  /** The argument after the table, if there is one. */
  readonly argument?: { readonly name: string; readonly description: string; readonly isFile?: boolean };
  readonly output?: Output;
  readonly examples: readonly string[];
  answer(inputs: Inputs, means: Means, argument: string): Answer | Promise<Answer>;
}

export const COMMANDS: readonly Definition[] = [
  {
    name: "plan",
    question: "What should I measure, and what does that cost?",
    output: "sheet",
    examples: [
      "cables.csv --out sheet.csv",
      "cables.csv --coverage 80% --budget 10",
      "suppliers.csv --choose 3 --maximize --rounds 2",
    ],
    answer: ({ advisor }, means) => advisor.plan(means),
  },
  {
    name: "solve",
    question: "What is the best choice?",
    output: "answer",
    examples: ["cables.csv --measured sheet.csv --out report.html"],
    answer: ({ advisor }, means) => advisor.solve(means),
  },
  {
    name: "compare",
    question: "What would each way of measuring cost, and leave open?",
    examples: ["cables.csv"],
    answer: ({ advisor, terminal }, means) =>
      advisor.compare(means, (share) => terminal.onStage?.("simulating", share)),
  },
  {
    name: "next",
    question: "Measuring one at a time, or a batch at a time, what now?",
    output: "sheet",
    examples: ["cables.csv --out sheet.csv"],
    answer: ({ advisor }, means) => advisor.next(means),
  },
  {
    name: "audit",
    question: "Which of these claimed values must I check?",
    argument: { name: "<claims>", description: 'a file with the columns "id" and "value"', isFile: true },
    output: "sheet",
    examples: ["cables.csv claims.csv"],
    async answer(inputs, _, path) {
      const claims = await inputs.claims(path);
      return inputs.advisor.audit(claims);
    },
  },
  {
    name: "check",
    question: "Is measuring these enough?",
    argument: { name: "<ids>", description: 'a file with an "id" column', isFile: true },
    examples: ["cables.csv my-list.csv"],
    async answer(inputs, _, path) {
      const rows = await inputs.ids(path);
      return inputs.advisor.check(rows);
    },
  },
  {
    name: "explain",
    question: "Why must this one be measured, or why need it not be?",
    argument: { name: "<id>", description: "the id of one row" },
    examples: ["cables.csv mill-quarry"],
    answer: ({ advisor }, means, id) => advisor.explain(id, means),
  },
];
