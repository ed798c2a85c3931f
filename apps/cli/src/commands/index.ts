import type { Answer } from "../answer.js";
import type { OwnFlag } from "../flags.js";
import type { Situation } from "../situation.js";
import { audit } from "./audit.js";
import { check } from "./check.js";
import { compare } from "./compare.js";
import { explain } from "./explain.js";
import { next } from "./next.js";
import { plan } from "./plan.js";
import { solve } from "./solve.js";

export interface Definition {
  readonly name: string;
  readonly question: string;
  /** The argument after the table, if there is one. */
  readonly argument?: { readonly name: string; readonly description: string; readonly isFile?: boolean };
  readonly flags?: readonly OwnFlag[];
  readonly examples: readonly string[];
  answer(situation: Situation, argument: string): Answer | Promise<Answer>;
}

export const COMMANDS: readonly Definition[] = [
  {
    name: "plan",
    question: "What should I measure, and what does that cost?",
    flags: ["budget", "tolerance", "rounds", "sheet"],
    examples: [
      "cables.csv --out sheet.csv",
      "cables.csv --budget 10",
      "suppliers.csv --choose 3 --maximize --rounds 2",
    ],
    answer: plan,
  },
  {
    name: "solve",
    question: "What is the best choice?",
    flags: ["tolerance", "answer"],
    examples: ["cables.csv --measured sheet.csv --out answer.csv"],
    answer: solve,
  },
  {
    name: "compare",
    question: "What would each way of measuring cost, and leave open?",
    examples: ["cables.csv"],
    answer: compare,
  },
  {
    name: "next",
    question: "Measuring one at a time, what now?",
    flags: ["tolerance", "sheet"],
    examples: ["cables.csv --out sheet.csv"],
    answer: next,
  },
  {
    name: "audit",
    question: "Which of these claimed values must I check?",
    argument: { name: "<claims>", description: 'a file with the columns "id" and "value"', isFile: true },
    flags: ["sheet"],
    examples: ["cables.csv claims.csv"],
    answer: audit,
  },
  {
    name: "check",
    question: "Is measuring these enough?",
    argument: { name: "<ids>", description: 'a file with an "id" column', isFile: true },
    examples: ["cables.csv my-list.csv"],
    answer: check,
  },
  {
    name: "explain",
    question: "Why must this one be measured, or why need it not be?",
    argument: { name: "<id>", description: "the id of one row" },
    examples: ["cables.csv mill-quarry"],
    answer: explain,
  },
];
