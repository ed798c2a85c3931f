import { type Area, checkAreas, exactly, interval, type Piece, unionOf } from "./area.js";

/**
 * The weights in both areas, or `undefined` if there are none. An area that lists no pieces counts as its
 * whole range, so the result may hold more, which never makes anything seem certain that is not.
 */
export function intersection(first: Area, second: Area): Area | undefined {
  checkAreas("intersection", [first, second]);
  const [ours, theirs] = [first, second].map(piecesOf);
  const shared = ours.flatMap((piece) =>
    theirs.flatMap((other): Area | [] => {
      const [low, high] = [Math.max(piece.low, other.low), Math.min(piece.high, other.high)];
      const leavesOut = (end: number): boolean => !first.has(end) || !second.has(end);
      if (low >= high) return low > high || leavesOut(low) ? [] : exactly(low);
      const isMet =
        (first.meets(low, high) && second.meets(low, high)) || !leavesOut(low) || !leavesOut(high);
      return isMet ? interval(low, high, { lowOpen: leavesOut(low), highOpen: leavesOut(high) }) : [];
    }),
  );
  return shared.length > 0 ? unionOf(shared) : undefined;
}

function piecesOf(area: Area): readonly Pick<Piece, "low" | "high">[] {
  return area.pieces ?? [area];
}
