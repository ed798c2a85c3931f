// The paper's own cubic method (Algorithm 2, with line 8 as Lemma 4.19 has it), as a second opinion on
// problems too large to list.

/** The component of `start` in the matroid on `ground` with rank function `rank`, by Krogdahl's method. */
function componentOf(start, ground, rank) {
  const basis = ground.reduce((set, e) => (rank([...set, e]) > set.length ? [...set, e] : set), []);
  const trades = (inner, outer) =>
    basis.includes(inner) &&
    !basis.includes(outer) &&
    rank([...basis.filter((e) => e !== inner), outer]) === basis.length;
  const found = new Set([start]);
  for (const e of found)
    for (const f of ground) if (!found.has(f) && (trades(e, f) || trades(f, e))) found.add(f);
  return ground.filter((e) => found.has(e));
}

export function coreAndGroups({ elements, rank }, areas, maximize) {
  const core = [];
  const twins = new Map();
  for (const e of elements) {
    const [low, high] = areas[e].ends;
    if (low === high) continue;
    const isUnder = (f) => areas[f].ends[1] <= low;
    const isOver = (f) => areas[f].ends[0] >= high;
    const meets = (f) => areas[f].values.some((x) => low < x && x < high);
    const contracted = elements.filter(maximize ? isOver : isUnder);
    const ground = elements.filter((f) => !isUnder(f) && !isOver(f));
    const component = componentOf(e, ground, (set) => rank([...contracted, ...set]) - rank(contracted));
    if (component.some((f) => f !== e && meets(f))) core.push(e);
    else if (!meets(e))
      twins.set(
        e,
        component.filter((f) => !meets(f) && areas[f].ends.join() === areas[e].ends.join()),
      );
  }
  const groups = [...twins].map(([e, list]) => [e, list.filter((f) => !core.includes(f))]);
  return {
    core,
    groups: groups.filter(([e, group]) => group.length > 1 && group[0] === e).map(([, group]) => group),
  };
}
