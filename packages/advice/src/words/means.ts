import { shellWord } from "@matroidal/io";

/** What the measuring may take. Amounts are as the user typed them, in the table's notation. */
export interface Means {
  /** For what is still to be measured. A percentage is of the whole plan that is left. */
  readonly budget?: string;
  /** In place of `budget`: for all measuring, what is done included. */
  readonly budgetInAll?: string;
  /** The loss to accept. A percentage is of the choice's total. */
  readonly tolerance?: string;
  /** With odds and no other limit: aim at a tenth of the loss before any measuring, and not of what is left. */
  readonly keepsAim?: boolean;
  /** How many rounds are left, this one included. */
  readonly rounds?: number;
  /** The most measurements that one round can hold. */
  readonly batch?: number;
  /** With odds and an accuracy: how often one round may read the same row; once by default. */
  readonly repeats?: number;
  /** With odds: only what is expected to save more than it costs. */
  readonly worthwhile?: boolean;
}

type LimitName = Exclude<keyof Means, "budgetInAll" | "keepsAim">;

/** `Means` with its amounts read. */
export interface ParsedMeans extends Pick<Means, Exclude<LimitName, "budget" | "tolerance">> {
  readonly budget?: number;
  readonly tolerance?: number;
}

/** One limit on the measuring, as a command or a form offers it. */
export interface LimitSpec {
  /** Its field in `Means`. Its flag is the same after "--". */
  readonly name: LimitName;
  /** What follows the flag, such as "<amount>". A switch has none. */
  readonly placeholder?: string;
  /** The flag's help. */
  readonly help: string;
  /** The label of its control in a form. */
  readonly label: string;
  readonly control: "amount" | "count" | "tick";
  /** The commands that take it. */
  readonly commands: readonly string[];
  /** Whether it is refused where the ranges are bounds. */
  readonly needsOdds?: boolean;
  /** Its value in `Means` for a typed text. It throws if the text is none. */
  parse(text: string): string | number | boolean;
}

// An amount stays text here, since reading it takes the table's notation.
const AMOUNT = { placeholder: "<amount>", control: "amount", parse: (text: string) => text } as const;
const COUNT = { placeholder: "<n>", control: "count", parse: parseCount } as const;

/** Every limit on the measuring. The command's flags and the page's controls are made from this list. */
export const LIMITS: readonly LimitSpec[] = [
  {
    ...COUNT,
    name: "rounds",
    placeholder: "<k>",
    help: "K rounds of measuring are left, this one included",
    label: "Rounds left",
    commands: ["plan"],
  },
  {
    ...AMOUNT,
    name: "budget",
    help: "spend at most this; 25% is of the whole plan's cost",
    label: "Budget in all",
    commands: ["plan"],
  },
  {
    ...AMOUNT,
    name: "tolerance",
    help: "accept losing at most this; 1% is of the choice's total",
    label: "Loss to accept",
    commands: ["plan", "solve", "next"],
  },
  {
    ...COUNT,
    name: "batch",
    help: "at most N measurements in a round, such as one plate",
    label: "Most in a round",
    commands: ["plan", "solve", "compare", "next", "explain"],
  },
  {
    ...COUNT,
    name: "repeats",
    help: "with odds and --accuracy: read a row up to N times in this round",
    label: "Most readings of a row",
    commands: ["plan", "compare", "next"],
    needsOdds: true,
  },
  {
    name: "worthwhile",
    control: "tick",
    parse: Boolean,
    help: "with odds: only what is expected to save more than it costs",
    label: "Only what pays for itself",
    commands: ["plan", "solve", "compare", "next", "explain"],
    needsOdds: true,
  },
];

function parseCount(text: string): number {
  if (/^\d{1,15}$/.test(text) && Number(text) >= 1) return Number(text);
  throw new RangeError("It must be a whole number from 1 up.");
}

/** The limits that are set in `source`, without its other fields. */
export function limitsIn(source: Means): Pick<Means, LimitName> {
  const entries = LIMITS.map(({ name }) => [name, source[name]]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined && value !== false));
}

/** The command's flags for these means, each with its value, ready for a shell. */
export function flagsFor(means: Means): string[] {
  return Object.entries(limitsIn(means)).map(([name, value]) =>
    value === true ? `--${name}` : `--${name} ${shellWord(String(value))}`,
  );
}

export function planCommand(means: Means): string {
  return ["plan", ...flagsFor(means)].join(" ");
}

export function isLimited(limits: ParsedMeans): boolean {
  return Object.values(limits).some((limit) => limit !== undefined);
}
