// Results by element.
import { once } from "@matroidal/core/toolkit";

/** Beyond this many elements, filling a `Map` would take longer than the answer did. */
const MOST_AT_ONCE = 100_000;

/** `result` with the fields that `makers` make. On a large problem, each is made when it is first read. */
export function withMaps<Result extends object, Maps extends object>(
  result: Result,
  size: number,
  makers: { readonly [Name in keyof Maps]: () => Maps[Name] },
): Result & Maps {
  for (const [name, make] of Object.entries<() => unknown>(makers)) {
    const field = size > MOST_AT_ONCE ? { get: once(make) } : { value: make(), writable: true };
    Object.defineProperty(result, name, { ...field, enumerable: true, configurable: true });
  }
  return result as Result & Maps;
}
