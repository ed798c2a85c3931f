import { type ProblemOptions, readProblem, type TableProblem } from "@matroidal/io";
import cables from "../../../examples/cables.csv?raw";
import regions from "../../../examples/regions.csv?raw";
import sensors from "../../../examples/sensors.csv?raw";
import shifts from "../../../examples/shifts.csv?raw";
import suppliers from "../../../examples/suppliers.csv?raw";

export interface Example {
  readonly title: string;
  readonly story: string;
  readonly csv: string;
  readonly options?: ProblemOptions;
}

/** A problem on screen, and where it came from. */
export interface Loaded {
  readonly title: string;
  readonly story: string;
  readonly table: TableProblem;
}

const triangle = (ab: string, bc = ab, ac = ab): string =>
  `id,source,target,area\nab,a,b,"${ab}"\nbc,b,c,"${bc}"\nac,a,c,"${ac}"\n`;

export const EXAMPLES: readonly Example[] = [
  {
    title: "Cable routes",
    story:
      "Eight made-up places need the cheapest cable network, but each link's price is only a range until you pay for a survey.",
    csv: cables,
  },
  {
    title: "Shortlist",
    story:
      "Three of eight made-up bids go on the shortlist: those with the best quality scores, which only an audit can pin down.",
    csv: suppliers,
    options: { choose: 3, maximize: true },
  },
  {
    title: "Quotas",
    story:
      "The north and the valley each get their two cheapest made-up sites and the coast gets one, and a site's price takes a visit to know.",
    csv: regions,
  },
  {
    title: "Shifts",
    story:
      "Four shifts need covering as cheaply as possible by made-up staff who can each work only some, at a rate that takes asking to know.",
    csv: shifts,
  },
  {
    title: "Sensors",
    story:
      "Three flows must be worked out from the cheapest made-up meters that tell them apart, and each meter's price needs a quote.",
    csv: sensors,
  },
  {
    title: "Triangle a",
    story:
      "From Merino and Soto's paper: one link is always the dearest, so nothing needs measuring, although the other two overlap.",
    csv: triangle("[0,2]", "[4,9]", "[1,3]"),
  },
  {
    title: "Triangle b",
    story:
      "From Merino and Soto's paper: any link could be the dearest, and whichever you skip could still fall on either side of the others.",
    csv: triangle("[0,1]"),
  },
  {
    title: "Triangle c",
    story:
      "From Merino and Soto's paper: each link weighs 0 or 1 and nothing between, so measuring any two is enough.",
    csv: triangle("{0,1}"),
  },
];

export async function loadExample({ title, story, csv, options }: Example): Promise<Loaded> {
  return { title, story, table: await readProblem(new TextEncoder().encode(csv), options) };
}
