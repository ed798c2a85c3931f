import cables from "../../../../examples/cables.csv?raw";
import fibre from "../../../../examples/fibre.csv?raw";
import regions from "../../../../examples/regions.csv?raw";
import sensors from "../../../../examples/sensors.csv?raw";
import shifts from "../../../../examples/shifts.csv?raw";
import suppliers from "../../../../examples/suppliers.csv?raw";
import type { Job } from "./job.js";

interface Example {
  readonly name: string;
  readonly settings?: Job["settings"];
  readonly story: string;
  readonly csv: string;
}

const triangle = (ab: string, bc = ab, ac = ab): string =>
  `id,source,target,area\nab,a,b,"${ab}"\nbc,b,c,"${bc}"\nac,a,c,"${ac}"\n`;

const STORIES: readonly Example[] = [
  {
    name: "Cable routes",
    story:
      "Eight made-up places need the cheapest cable network, but each link's price is only a range until you pay for a survey.",
    csv: cables,
  },
  {
    name: "Fibre build",
    story:
      "A made-up fibre build, as its planner keeps it: two routes are built, one is not allowed, and the rest have prices that can overrun.",
    csv: fibre,
    settings: {
      require: [["Status", "Built"]],
      forbid: [["Status", "No wayleave"]],
    },
  },
  {
    name: "Shortlist",
    story:
      "Three of eight made-up bids go on the shortlist: those with the best quality scores, which only an audit can pin down.",
    csv: suppliers,
    settings: { choose: 3, maximize: true },
  },
  {
    name: "Quotas",
    story:
      "The north and the valley each get their two cheapest made-up sites and the coast gets one, and a site's price takes a visit to know.",
    csv: regions,
  },
  {
    name: "Shifts",
    story:
      "Four shifts need covering as cheaply as possible by made-up staff who can each work only some, at a rate that takes asking to know.",
    csv: shifts,
  },
  {
    name: "Sensors",
    story:
      "Three flows must be worked out from the cheapest made-up meters that tell them apart. A meter's vector says how much of each flow it sees, and its price needs a quote.",
    csv: sensors,
  },
  {
    name: "Triangle a",
    story:
      "From Merino and Soto's paper: one link is always the dearest, so nothing needs measuring, although the other two overlap.",
    csv: triangle("[0,2]", "[4,9]", "[1,3]"),
  },
  {
    name: "Triangle b",
    story:
      "From Merino and Soto's paper: any link could be the dearest, and whichever you skip could still fall on either side of the others.",
    csv: triangle("[0,1]"),
  },
  {
    name: "Triangle c",
    story:
      "From Merino and Soto's paper: each link weighs 0 or 1 and nothing between, so measuring any two is enough.",
    csv: triangle("{0,1}"),
  },
];

export const EXAMPLES = STORIES.map(({ name, settings = {}, ...rest }): Example & { job: Job } => ({
  ...rest,
  name,
  job: { key: name, file: { key: name, name }, settings, limits: {}, entries: {} },
}));

export function exampleFor(key: string | undefined): (typeof EXAMPLES)[number] | undefined {
  return EXAMPLES.find(({ name }) => name === key);
}
