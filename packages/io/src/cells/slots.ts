import type { Column } from "../table/column.js";
import { NameIndex } from "../table/name-index.js";

/** A column of lists such as day|night, with the slots numbered as they first appear. */
export interface NumberedSlots {
  /** By number, the names that `slotsOf` has met so far. */
  readonly names: readonly string[];
  slotsOf(row: number): number[];
}

export function numberSlots(column: Column): NumberedSlots {
  const names: string[] = [];
  const index = new NameIndex(column.length / 2, (number) => names[number]);
  // An accent may be stored in its letter or after it, and looks the same.
  const mayHaveAccents = column.search((lines) => /[\u0300-\uffff]/.test(lines));

  function slotsOf(row: number): number[] {
    const cell = mayHaveAccents ? column.at(row).normalize() : column.at(row);
    const numbers: number[] = [];
    // Several times quicker than `split`.
    for (let start = 0, end = 0; start < cell.length; start = end + 1) {
      end = cell.indexOf("|", start);
      if (end < 0) end = cell.length;
      const name = cell.slice(start, end).trim();
      if (name === "") continue;
      const number = index.add(name, names.length);
      if (number === names.length) names.push(name);
      numbers.push(number);
    }
    return numbers;
  }
  return { names, slotsOf };
}
