// A made-up heat network, as a planner would keep it: 60 routes with three-point costs, and what they turn out to cost.
import { range, seeded } from "./property.js";

const PLACES = `Energy Centre,Town Hall,Library,Leisure Pool,Infirmary,Mill Lane,Oak Court,Station,Market,College,Depot,Tannery,Elm Flats,Museum,Dairy,Fire Station,Quayside,Brewery,Chapel Row,Foundry,High School,Care Home,Theatre,Laundry,Bakery,Gas Works,Hill Flats,Clinic,Arcade,Ropewalk`;

export function heatNetwork() {
  const random = seeded(7);
  const places = PLACES.split(",").map((name, i) => ({
    name,
    x: (i % 6) + 0.6 * random(),
    y: Math.floor(i / 6) + 0.6 * random(),
  }));
  const hundreds = (amount) => 100 * Math.round(amount / 100);
  const routes = places
    .flatMap((to, i) =>
      range(i).map((j) => [places[j], to, Math.hypot(to.x - places[j].x, to.y - places[j].y)]),
    )
    .sort((a, b) => a[2] - b[2])
    .slice(0, 60)
    .map(([from, to, length]) => {
      const likely = hundreds(3e5 * length * (0.85 + 0.3 * random()));
      const [low, high] = [1 - 0.15 * random() - 0.05, 1.15 + 0.35 * random()].map((by) =>
        hundreds(likely * by),
      );
      const truth = hundreds(likely * (0.9 + 0.6 * random()));
      return {
        from: from.name,
        to: to.name,
        low,
        likely,
        high,
        fee: hundreds(1500 + 3000 * random()),
        truth,
        order: random(),
      };
    })
    .sort((a, b) => a.order - b.order);
  return {
    rows: [
      ["Route ref", "Start", "End", "Optimistic (£)", "Most likely (£)", "Pessimistic (£)", "Survey fee (£)"],
      ...routes.map(({ from, to, low, likely, high, fee }, i) => [
        `R${i + 1}`,
        from,
        to,
        low,
        likely,
        high,
        fee,
      ]),
    ],
    truth: Object.fromEntries(routes.map(({ truth }, i) => [`R${i + 1}`, truth])),
  };
}
