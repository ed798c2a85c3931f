import { type Area, invalidArea, type Piece } from "./area.js";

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
