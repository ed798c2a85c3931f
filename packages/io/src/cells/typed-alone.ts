import { MatroidalError } from "@matroidal/core";
import { cellMessage } from "../table/faults.js";
import { DecimalMark, type Mark } from "./decimal-mark.js";
import { NumberReader } from "./numbers.js";

/** Runs a cell reader on text that comes from no file. `usual` decides numbers such as 1,234. */
export function readTyped<T>(read: (numbers: NumberReader) => T, usual?: Mark): T {
  try {
    return read(new NumberReader(new DecimalMark(undefined, undefined, usual)));
  } catch (error) {
    throw new MatroidalError("invalid-argument", cellMessage(error));
  }
}
