// Two rules that no package ships, each as a set that can add and undo.
import type { GrowingSet } from "@matroidal/core";
import { range, seeded } from "./inputs.js";

/** Gives a way to start a set of the elements below `size`, whose rank is about half of that. */
export type Rule = (size: number) => () => GrowingSet<number>;

/** Jobs that take a day each. A new one gets the last free day up to its deadline. */
export const deadlines: Rule = (size) => {
  const random = seeded(8);
  const lastDay = range(size).map(() => Math.floor((random() * size) / 2));
  return () => {
    const isBusy = new Uint8Array(size / 2);
    const days: number[] = [];
    return {
      add(job) {
        const day = isBusy.lastIndexOf(0, lastDay[job]);
        if (day < 0) return false;
        isBusy[day] = 1;
        days.push(day);
        return true;
      },
      undo() {
        isBusy[days.pop() as number] = 0;
      },
    };
  };
};

/**
 * Bars between joints in the plane, none redundant, by Jacobs and Hendrickson's pebble game. A joint has
 * two pebbles, less one for each bar that points away from it. A bar fits if its ends can gather all four.
 */
export const rigidity: Rule = (size) => {
  const random = seeded(9);
  const joints = size / 4;
  const bars = range(size).map((): [number, number] => {
    const from = Math.floor(random() * joints);
    return [from, (from + 1 + Math.floor(random() * (joints - 1))) % joints];
  });
  return () => {
    const pointsTo = range(joints).map((): number[] => []);
    const [visit, cameFrom] = [new Int32Array(joints), new Int32Array(joints)];
    const added: number[] = [];
    let search = 0;
    const unlink = (from: number, to: number): void =>
      void pointsTo[from].splice(pointsTo[from].indexOf(to), 1);

    /** Brings `joint` a pebble from anywhere but `other`, by turning the bars on the way. */
    function fetchPebble(joint: number, other: number): boolean {
      visit[joint] = visit[other] = ++search;
      const queue = [joint];
      for (const from of queue) {
        for (const to of pointsTo[from]) {
          if (visit[to] === search) continue;
          visit[to] = search;
          cameFrom[to] = from;
          queue.push(to);
          if (pointsTo[to].length === 2) continue;
          for (let at = to; at !== joint; at = cameFrom[at]) {
            unlink(cameFrom[at], at);
            pointsTo[at].push(cameFrom[at]);
          }
          return true;
        }
      }
      return false;
    }

    return {
      add(bar) {
        const [u, v] = bars[bar];
        while (pointsTo[u].length > 0) if (!fetchPebble(u, v)) return false;
        while (pointsTo[v].length > 0) if (!fetchPebble(v, u)) return false;
        pointsTo[u].push(v);
        added.push(bar);
        return true;
      },
      undo() {
        const [u, v] = bars[added.pop() as number];
        if (pointsTo[u].includes(v)) unlink(u, v);
        else unlink(v, u);
      },
    };
  };
};
