// Checks that a set which has been through refusals and undos answers like a new one that has only grown.
import type { GrowingSet } from "@matroidal/core";
import type { Breach, Test } from "./breach.js";
import { unlessLate } from "./pace.js";
import type { Sampler } from "./sampler.js";
import { shrink } from "./shrink.js";

const UNDO = -1;
const MOVES_PER_ELEMENT = 4;
const MOST_AUDITED = 48;
const LONGEST_SHRUNK = 1000;

/** An add, with what the set held before it, and its answer. */
interface Attempt {
  readonly move: number;
  readonly held: number[];
  readonly answer: boolean;
}

/** One seeded walk of adds and undos among `pool`. */
export function checkGrowth(
  start: () => GrowingSet<number>,
  test: Test,
  pool: number[],
  random: Sampler,
): Breach | undefined {
  // Some slips show only once the set is full.
  const moves = random.below(2) ? [...pool] : [];
  const undoChance = random.below(3) * 15;
  for (let fresh = 0; moves.length < MOVES_PER_ELEMENT * pool.length; ) {
    // What a slip leaves behind shows soonest on an element that was tried a moment ago.
    const recent = moves[moves.length - 1 - random.below(8)] ?? pool[0];
    const added = random.below(3) === 0 ? recent : pool[fresh++ % pool.length];
    moves.push(random.below(100) < undoChance ? UNDO : added);
  }
  const isWrong = ({ move, held, answer }: Attempt): boolean => test([...held, moves[move]]) !== answer;
  const wrong = play(start, moves, () => random.below(moves.length) < MOST_AUDITED).find(isWrong);
  if (!wrong) return undefined;

  const last = moves[wrong.move];
  const endOf = (before: number[]): Attempt | undefined =>
    play(start, [...before, last], (move) => move === before.length)[0];
  const stillFails = (before: number[]): boolean => {
    const call = endOf(before);
    return call !== undefined && test([...call.held, last]) !== call.answer;
  };
  const all = moves.slice(0, wrong.move);
  const before = all.length <= LONGEST_SHRUNK ? shrink(all, stillFails) : all;
  const { held, answer } = endOf(before) ?? wrong;
  const refused = new Set(play(start, before, () => true).flatMap((call) => (call.answer ? [] : call.move)));
  const blamesUndo = unlessLate(
    () => stillFails(before.filter((_, move) => !refused.has(move))),
    refused.size === 0,
  );
  const cause = blamesUndo ? "undo forgets something" : "an add that refuses changes the set";
  return {
    rule: "consistency",
    sets: [before.filter((move) => move !== UNDO), held, [last]],
    explain: (tried, left, element) =>
      `${cause}: after adds of ${tried}${before.includes(UNDO) ? " and undos" : ""} that leave ${left}, add ${answer ? "accepts" : "refuses"} ${element}, and on a new set of the same it does not`,
  };
}

/** Makes the moves that are allowed, and gives the adds that `isWanted` picks. */
function play(
  start: () => GrowingSet<number>,
  moves: number[],
  isWanted: (move: number) => boolean,
): Attempt[] {
  const set = start();
  const held: number[] = [];
  const isHeld = new Set<number | undefined>();
  const calls: Attempt[] = [];
  moves.forEach((position, move) => {
    if (position === UNDO && isHeld.delete(held.pop())) set.undo();
    if (position === UNDO || isHeld.has(position)) return;
    const answer = set.add(position);
    if (isWanted(move)) calls.push({ move, held: [...held], answer });
    if (answer) isHeld.add(held[held.push(position) - 1]);
  });
  return calls;
}
