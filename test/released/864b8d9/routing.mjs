// The shortest road network between 300 made-up places, where each road's length is a paid call.
// Run it with `node examples/routing.mjs`, after `npm run build`.
import { graphic } from "@matroidal/graphic";
import { interval, measureUntilCertain } from "@matroidal/solver";

const scatter = (n) => Math.abs(Math.sin(n) * 1e4) % 1;
const places = Array.from({ length: 300 }, (_, i) => ({ x: 100 * scatter(i), y: 100 * scatter(i + 0.5) }));
const roads = places.flatMap((from, i) => places.slice(0, i).map((to) => ({ from, to })));
const straightLine = ({ from, to }) => Math.hypot(from.x - to.x, from.y - to.y);

// Stands in for a routing service. It takes 25 roads at a time, finds no route for some, and is once busy.
let requests = 0;
async function route(batch) {
  if (batch.length > 25) throw new Error("Too many roads");
  if (++requests === 10) throw Object.assign(new Error("The service is busy"), { isPassing: true });
  return batch.map((road) => {
    const luck = scatter(road.from.x + road.to.y);
    return luck > 0.98 ? Infinity : straightLine(road) * (1 + 0.6 * luck ** 2);
  });
}

const problem = {
  matroid: graphic(roads, ({ from, to }) => [from, to]),
  // All that is known for free: no road is shorter than the straight line.
  area: (road) => interval(straightLine(road), Infinity),
};

// Each value goes into this map as it arrives, so the same call goes on where it failed.
const measured = new Map();
const connect = () => measureUntilCertain(problem, route, { batch: 25, measured });
const { basis } = await connect().catch((error) => {
  if (!error.isPassing) throw error;
  console.log(`${error.message}; going on with the ${measured.size} lengths so far.`);
  return connect();
});

const length = basis.reduce((sum, road) => sum + measured.get(road), 0);
console.log(`The shortest network has ${basis.length} roads, and is ${length.toFixed(1)} km long.`);
console.log(`That took ${measured.size} of ${roads.length} lengths, in ${requests} requests.`);
