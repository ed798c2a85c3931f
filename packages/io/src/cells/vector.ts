import { CellFault } from "../notes/faults.js";
import { pastLimit, quoted } from "../notes/text.js";
import { LIMITS } from "../table/limits.js";
import { plainPunctuation } from "./characters.js";
import type { NumberReader } from "./numbers.js";

/** Reads `1 0 2.5`, and also `1; 0; 2.5` and `(1, 0, 2.5)`. */
export function readVector(cell: string, numbers: NumberReader): (number | bigint)[] {
  const text = plainPunctuation(cell);
  const inner = text.replace(/^[[(] ?(.*?) ?[\])]$/, "$1");
  if (inner === "") throw new CellFault("is empty where numbers such as 1 0 2.5 are needed");
  if (/^[^ ;|]*,[^ ;|]*$/.test(inner) && (inner !== text || !numbers.mark.allowsCommaDecimals)) {
    if (inner === text)
      throw new CellFault(`${quoted(cell)} could be one number or several; separate entries by spaces`);
    return readEntries(inner.split(","), numbers);
  }
  return readEntries(inner.split(/ ?[;|] ?|,? /), numbers);
}

function readEntries(entries: string[], numbers: NumberReader): (number | bigint)[] {
  const fraction = entries.find((entry) => /^-?\d+\/\d+$/.test(entry));
  if (fraction)
    throw new CellFault(
      `found the fraction ${quoted(fraction)}; multiply the whole vector so that its entries are decimals`,
    );
  if (entries.length > LIMITS.vectorLength) throw new CellFault(pastLimit(LIMITS.vectorLength, "entries"));
  // As a floating-point number, a long integer would lose the digits that exact arithmetic needs.
  return entries.map((entry) => (/^-?\d{16,300}$/.test(entry) ? BigInt(entry) : numbers.finite(entry)));
}
