/** Halfway between two numbers, without overflow. It is NaN between opposite infinities. */
export function midpoint(low: number, high: number): number {
  return low === high ? low : low / 2 + high / 2;
}
