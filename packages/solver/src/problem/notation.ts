import { isMatroidalError } from "@matroidal/core";
import { describe } from "@matroidal/core/toolkit";
import { type Area, exactly, interval, invalidArea, type Piece, unionOf } from "./area.js";

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const INFINITE = /^[+-]?(?:inf|infinity|∞)$/i;
const FORMS = "write 5, [1,3], (0,1], [2,inf), {0,1} or [0,1] u {3}";

/** Reads `5`, `[1,3]`, `(0,1]`, `[2,inf)`, `{0,1}`, and unions of them joined by `u` or `∪`. */
export function parseArea(text: string): Area {
  if (typeof text !== "string") throw invalidArea(`parseArea takes text, not ${describe(text)}`);
  try {
    const parts = text.split(/[uU∪]/).flatMap((part) => parsePart(part.trim()));
    return parts.length === 1 ? parts[0] : unionOf(parts);
  } catch (error) {
    if (!isMatroidalError(error)) throw error;
    throw invalidArea(`${describe(text)} is not an area: ${error.message}`);
  }
}

function parsePart(part: string): Area[] {
  const [opening, closing] = [part.at(0), part.at(-1)];
  const inner = part.slice(1, -1).trim();
  if (opening === "{" && closing === "}")
    return inner ? inner.split(",").map((item) => exactly(parseWeight(item))) : [];
  if (opening !== "[" && opening !== "(") return [exactly(parseWeight(part))];
  const ends = inner.split(",");
  if (ends.length !== 2 || (closing !== "]" && closing !== ")")) throw invalidArea(FORMS);
  return [
    interval(parseWeight(ends[0]), parseWeight(ends[1]), {
      lowOpen: opening === "(",
      highOpen: closing === ")",
    }),
  ];
}

function parseWeight(padded: string): number {
  const text = padded.trim();
  if (INFINITE.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  if (!DECIMAL.test(text)) throw invalidArea(FORMS);
  const weight = Number(text);
  if (!Number.isFinite(weight) || (weight === 0 && /^[^e]*[1-9]/i.test(text))) {
    throw invalidArea(`${text} is beyond the range of floating-point numbers`);
  }
  return weight;
}

/** The text that `parseArea` reads back as the same area. A caller's own area needs `pieces`. */
export function formatArea(area: Area): string {
  const pieces = area?.pieces;
  if (!pieces) throw invalidArea("formatArea needs an area that lists its pieces");
  if (area.low === area.high) return String(area.low);
  const parts: (string | number[])[] = [];
  for (const piece of pieces) {
    const last = parts.at(-1);
    if (piece.low < piece.high) parts.push(formatInterval(piece));
    else if (Array.isArray(last)) last.push(piece.low);
    else parts.push([piece.low]);
  }
  return parts.map((part) => (Array.isArray(part) ? `{${part.join(",")}}` : part)).join(" u ");
}

function formatInterval({ low, high, lowOpen, highOpen }: Piece): string {
  return `${lowOpen ? "(" : "["}${low},${high}${highOpen ? ")" : "]"}`.replaceAll("Infinity", "inf");
}
