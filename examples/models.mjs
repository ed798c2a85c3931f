// The best 10 of 200 made-up models, at most 2 from a vendor, where each test question is a paid call.
// Run it with `node examples/models.mjs`, after `npm run build`.
import { laminar } from "@matroidal/laminar";
import { measureUntilLikely } from "@matroidal/odds";
import { interval } from "@matroidal/solver";

let draws = 0;
const random = () => Math.abs(Math.sin(++draws) * 1e4) % 1;
const vendors = Array.from({ length: 8 }, (_, i) => `vendor ${i + 1}`);
const models = vendors.flatMap((vendor) => {
  const standard = 0.3 + 0.2 * random();
  return Array.from({ length: 25 }, () => ({ vendor, passRate: standard + 0.2 * (random() + random()) }));
});

// Stands in for a scorer. It asks each listed model one question, and gives 1 for a pass and 0 for a fail.
const score = (batch) => batch.map((model) => Number(random() < model.passRate));

const quotas = vendors.map((name) => ({ members: models.filter(({ vendor }) => vendor === name), most: 2 }));
const forecast = {
  matroid: laminar(models, [...quotas, { members: models, most: 10 }]),
  maximize: true,
  // All that is known beforehand: a pass rate lies between 0 and 1.
  area: () => interval(0, 1),
  coverage: 0.9,
};

// Stop once the ten pass rates are expected to fall short of the best ten's by 0.05 in all: half a point each.
const { basis, total, measured, spent, stoppedBy } = await measureUntilLikely(forecast, score, {
  tolerance: 0.05,
  budget: 100_000,
  batch: 500,
});

const percent = (sum) => `${((100 * sum) / basis.length).toFixed(1)}%`;
const counts = [...measured.values()].map((scores) => scores.length);
console.log(
  `Stopped by the ${stoppedBy} after ${spent} calls: ${Math.min(...counts)} to ${Math.max(...counts)} for a model.`,
);
console.log(
  `The ${basis.length} chosen should pass ${percent(total.p10)} to ${percent(total.p90)} of questions.`,
);

// Only a made-up job can check its answer.
const sumOf = (some) => some.reduce((sum, { passRate }) => sum + passRate, 0);
const best = (some, count) => some.toSorted((a, b) => b.passRate - a.passRate).slice(0, count);
const ideal = best(
  quotas.flatMap(({ members }) => best(members, 2)),
  10,
);
console.log(`In truth they pass ${percent(sumOf(basis))}, and the best ten ${percent(sumOf(ideal))}.`);
