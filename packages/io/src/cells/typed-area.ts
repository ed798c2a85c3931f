// The solver knows the forms of an area. This adds what a file's own way of writing numbers changes.
import { type Area, type NumberStyle, parseAreaIn } from "@matroidal/solver";
import { CellFault, cellFault } from "../notes/faults.js";
import { quoted } from "../notes/text.js";
import { plainPunctuation } from "./characters.js";
import { DecimalMark } from "./decimal-mark.js";
import { type NumberReader, refuseDate, withoutAccounting } from "./numbers.js";

const POINT = new DecimalMark("point");
const AREA_SIGN = /±|\+\/?-|\.\.|…| to | or |^[[\]({<>≤≥]|[\d%] ?- ?[-\d\p{Sc}]/iu;
const THOUSANDS_LIST = /^\d{1,3},\d{3}(,\d{1,3},\d{3})+$/;

export function readArea(cell: string, numbers: NumberReader): Area {
  if (cell === "") throw new CellFault("is empty; write 5, 1 to 3, 5 ± 10%, [1,3] or {1,2}");
  const text = plainPunctuation(cell);
  refuseDate(text);
  try {
    if (/^-?\d+,(\d\d?|\d{4,})$/.test(text) && !numbers.mark.allowsCommaDecimals)
      throw new CellFault(
        `it could be one number or two; write ${text.replace(",", ".")}, [${text}] or {${text}}`,
      );
    return parseAreaIn(styleOf(numbers), text);
  } catch (error) {
    throw cellFault(error).after(`${quoted(cell)} is not an area: `);
  }
}

/** A measured value: a number, or an area if it has an error of its own. */
export function readNumberOrArea(cell: string, numbers: NumberReader): number | Area {
  try {
    return numbers.finite(cell);
  } catch (error) {
    if (!AREA_SIGN.test(plainPunctuation(cell))) throw error;
    const area = readArea(cell, numbers);
    return area.low === area.high ? area.low : area;
  }
}

/** The weights within `margin`, an amount or a percentage, of `estimate`. */
export function readAround(estimate: string, margin: string, numbers: NumberReader): Area {
  const width = plainPunctuation(margin).replace(/^(?:±|\+\/?-) ?/, "");
  if (width === "") throw new CellFault("is empty where a margin such as 5 or 10% is needed");
  numbers.finite(width);
  if (width.endsWith("%") && estimate.endsWith("%"))
    throw new CellFault("a margin of a percentage could be points or a share; give the two ends instead");
  return parseAreaIn(styleOf(numbers), `${withoutAccounting(plainPunctuation(estimate))} ± ${width}`);
}

function styleOf(numbers: NumberReader): NumberStyle {
  const style: NumberStyle = {
    decimal: (text) => numbers.decimal(text),
    // Items are separated by semicolons, or else by commas; bare commas leave the point as the decimal mark.
    list(text, kind) {
      if (text.includes(";") || !text.includes(",")) return { items: text.split(";"), style };
      if (kind === "set" && hasTwoReadings(text, numbers.mark))
        throw new CellFault(
          "its commas could be within numbers or between them; separate the numbers by semicolons",
        );
      if (text.includes(", ") && /\d,\d/.test(text)) return { items: text.split(", "), style };
      return { items: text.split(","), style: styleOf(numbers.withMark(POINT)) };
    },
  };
  return style;
}

/** {1,2, 3} and {1,000,2,000} have two readings, and so does {1,5,2,5} among decimal commas. */
function hasTwoReadings(set: string, mark: DecimalMark): boolean {
  if (!/\d,\d/.test(set)) return false;
  if (set.includes(", ")) return !mark.allowsCommaDecimals && !/\d,\d{3}\b/.test(set);
  if (/\d,0\d/.test(set)) return true;
  const weights = set
    .replace(/[^\d,e-]/g, "")
    .split(",")
    .map(Number);
  const isOrdered = weights.every((weight, i) => i === 0 || weights[i - 1] < weight);
  return !isOrdered && !set.includes(".") && (THOUSANDS_LIST.test(set) || mark.known === "comma");
}
