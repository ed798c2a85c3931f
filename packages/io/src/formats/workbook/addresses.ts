/** Both count from 0. */
export interface Address {
  readonly row: number;
  readonly column: number;
}

export type Range = readonly [first: Address, last: Address];

/** The first and last cell of "B2:C9" or "B2". */
export function rangeOf(reference = ""): Range | undefined {
  const ends = reference.split(":").flatMap((address) => {
    const [, letters, digits] = /^\$?([A-Z]{1,3})\$?([1-9]\d*)$/i.exec(address) ?? [];
    if (!letters) return [];
    let column = 0;
    for (let i = 0; i < letters.length; i++) column = 26 * column + (letters.charCodeAt(i) % 32);
    return { row: Number(digits) - 1, column: column - 1 };
  });
  return ends.length > 0 ? [ends[0], ends[ends.length - 1]] : undefined;
}

export function spans([first, last]: Range, column: number): boolean {
  return first.column <= column && column <= last.column;
}
