/** How far all the medians are off: by `shift` times a row's scale, `lift`, and `tilt` times its distance from the centre. */
export interface Drift {
  readonly shift: number;
  readonly lift: number;
  readonly tilt: number;
}

/**
 * One way that all the ranges may be off. A row's scale is really `stretch` times the stated one, plus `floor`.
 * A row's mean is linear in every field, so the mean of several worlds gives the mean of its means.
 */
export interface World extends Drift {
  readonly stretch: number;
  readonly floor: number;
}

export const AS_STATED: World = { shift: 0, lift: 0, tilt: 0, stretch: 1, floor: 0 };

export function offsetIn({ shift, lift, tilt }: Drift, scale: number, offCentre: number): number {
  return shift * scale + lift + tilt * offCentre;
}

/** `world`, moved by each of the `drifts` times its amount. */
export function drifted(world: World, drifts: readonly Drift[], amounts: readonly number[]): World {
  let { shift, lift, tilt } = world;
  for (let i = 0; i < drifts.length; i++) {
    shift += amounts[i] * drifts[i].shift;
    lift += amounts[i] * drifts[i].lift;
    tilt += amounts[i] * drifts[i].tilt;
  }
  return { shift, lift, tilt, stretch: world.stretch, floor: world.floor };
}

export function meanWorld(worlds: readonly World[], odds: readonly number[]): World {
  const mean = (field: keyof World): number =>
    worlds.reduce((sum, world, i) => sum + odds[i] * world[field], 0);
  return {
    shift: mean("shift"),
    lift: mean("lift"),
    tilt: mean("tilt"),
    stretch: mean("stretch"),
    floor: mean("floor"),
  };
}
