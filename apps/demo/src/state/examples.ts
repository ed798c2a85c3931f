import type { ProblemOptions } from "@matroidal/io";
import cables from "../../../../examples/cables.csv?raw";
import fibre from "../../../../examples/fibre.csv?raw";
import regions from "../../../../examples/regions.csv?raw";
import sensors from "../../../../examples/sensors.csv?raw";
import shifts from "../../../../examples/shifts.csv?raw";
import suppliers from "../../../../examples/suppliers.csv?raw";

export interface Example {
  readonly title: string;
  readonly story: string;
  readonly csv: string;
  readonly options?: ProblemOptions;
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
    title: "Fibre build",
    story:
      "A made-up fibre build, as its planner keeps it: two routes are built, one is not allowed, and the rest have a low and a high price.",
    csv: fibre,
    options: {
      columns: { id: "Route", low: "P10", high: "P90", cost: "Survey fee" },
      require: [["Status", "Built"]],
      forbid: [["Status", "No wayleave"]],
    },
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
      "Three flows must be worked out from the cheapest made-up meters that tell them apart. A meter's vector says how much of each flow it sees, and its price needs a quote.",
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
