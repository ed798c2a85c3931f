import { controls, flagsIn, type Setting } from "@matroidal/io/internal";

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

/** How one limit on the measuring is given, and where it applies. */
export interface Limit extends Setting {
  /** The commands that take it. */
  readonly commands: readonly string[];
  /** Whether it is refused where the ranges are bounds. */
  readonly needsOdds?: boolean;
  /** Whether it is refused without an accuracy. */
  readonly needsAccuracy?: boolean;
}

/** Every limit, in the order in which flags are written. The command's flags and the page's fields come from here. */
export const MEANS: Readonly<Record<LimitName, Limit>> = {
  rounds: {
    ...controls.count(1),
    flag: "--rounds <k>",
    help: "K rounds of measuring are left, this one included",
    label: "Rounds left",
    placeholder: "1",
    commands: ["plan"],
  },
  budget: {
    ...controls.text,
    flag: "--budget <amount>",
    help: "spend at most this; 25% is of the whole plan's cost",
    label: "Budget in all",
    placeholder: "no limit",
    commands: ["plan"],
  },
  tolerance: {
    ...controls.text,
    flag: "--tolerance <amount>",
    help: "accept losing at most this; 1% is of the choice's total",
    label: "Loss to accept",
    commands: ["plan", "solve", "next"],
  },
  batch: {
    ...controls.count(1),
    flag: "--batch <n>",
    help: "at most N measurements in a round, such as one plate",
    label: "Most in a round",
    placeholder: "no limit",
    commands: ["plan", "solve", "compare", "next", "explain"],
  },
  repeats: {
    ...controls.count(1),
    flag: "--repeats <n>",
    help: "with odds and --accuracy: read a row up to N times in this round",
    label: "Most readings of a row",
    placeholder: "1",
    noun: "repeating readings",
    commands: ["plan", "compare", "next"],
    needsOdds: true,
    needsAccuracy: true,
  },
  worthwhile: {
    ...controls.tick,
    flag: "--worthwhile",
    help: "with odds: only what is expected to save more than it costs",
    label: "Only what pays for itself",
    noun: "measuring only what is worthwhile",
    commands: ["plan", "solve", "compare", "next", "explain"],
    needsOdds: true,
  },
};

const NAMES = Object.keys(MEANS) as LimitName[];

/** The limits that are set in `source`, without its other fields. */
export function limitsIn(source: Means): Pick<Means, LimitName> {
  const isSet = (name: LimitName): boolean => source[name] !== undefined && source[name] !== false;
  return Object.fromEntries(NAMES.filter(isSet).map((name) => [name, source[name]]));
}

/** Of `limits`, those that this command takes. */
export function limitsFor(command: string, limits: ParsedMeans): ParsedMeans {
  const names = NAMES.filter((name) => MEANS[name].commands.includes(command));
  return Object.fromEntries(names.map((name) => [name, limits[name]]));
}

/** The first limit in use that has this need. A count of 1 is the default, and needs nothing. */
export function limitThat(need: "needsOdds" | "needsAccuracy", means: Means): Limit | undefined {
  const name = NAMES.find((one) => MEANS[one][need] && means[one] && means[one] !== 1);
  return name && MEANS[name];
}

/** The command's flags for these means, each with its value, ready for a shell. */
export function flagsFor(means: Means): string[] {
  return flagsIn(MEANS, means);
}

export function planCommand(means: Means): string {
  return ["plan", ...flagsFor(means)].join(" ");
}

export function isLimited(limits: ParsedMeans): boolean {
  return Object.values(limits).some((limit) => limit !== undefined);
}
