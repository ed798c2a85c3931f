import { type Finding, noteOf } from "@matroidal/io";
import { MatroidalError } from "@matroidal/solver";

/** A question that cannot be answered as it stands. Like a `FileError`, it has its `faults` as data. */
export function refusal(...what: Parameters<typeof noteOf>): Error & { readonly faults: readonly Finding[] } {
  const fault = noteOf(...what);
  return Object.assign(new MatroidalError("invalid-argument", fault.message), { faults: [fault] });
}
