// An outcome for a terminal. Whatever comes from a user's file passes through `printable` here.
import { styleText } from "node:util";
import { flagsFor, type Listing, type Offer, type Outcome, type Section } from "@matroidal/advice";
import { formatNumber, printable } from "@matroidal/io";
import { SETTINGS } from "@matroidal/io/internal";
import type { Terminal } from "./terminal.js";

type TextStyle = "bold" | "dim" | "green" | "yellow";

const TONES: Record<Outcome["tone"], TextStyle> = { proved: "green", plain: "bold", open: "yellow" };
const WIDEST_CELL = 48;

export function textOf(outcome: Outcome, { stdout, env }: Terminal, showsAll = false): string {
  const usesColour = stdout.isTTY && !env.NO_COLOR && env.TERM !== "dumb";
  const styled = (style: TextStyle, text: string): string =>
    usesColour ? styleText(style, printable(text), { validateStream: false }) : printable(text);

  function table({ headings, cells, more }: Listing): string[] {
    const clip = (text: string): string =>
      text.length > WIDEST_CELL && !showsAll ? `${text.slice(0, WIDEST_CELL - 1)}…` : text;
    // A list without headings is one of sentences.
    const [top, ...lines] =
      headings.length > 0
        ? aligned([headings, ...cells].map((texts) => texts.map(printable).map(clip)))
        : ["", ...cells.map(([text]) => printable(text))];
    const rest = more > 0 ? styled("dim", `… and ${formatNumber(more)} more (--all shows them)`) : "";
    return [top && styled("dim", top), ...lines, rest].filter(Boolean).map((line) => `  ${line}`);
  }

  const section = ({ lines = [], listing, offer }: Section): string[] => [
    ...lines.map(printable),
    ...(listing ? table(listing) : []),
    ...(offer ? [printable(`${offer.lead} (${flagsOffered(offer)})${offer.rest}`)] : []),
  ];
  const { reading, tone, headline, lines, notes, sections } = outcome;
  const doubts = notes.flatMap(({ isDoubt, message }) =>
    isDoubt ? styled("yellow", `Note: ${message}`) : [],
  );
  return [
    reading.map((line) => styled("dim", line)),
    [styled(TONES[tone], headline), ...doubts, ...lines.map(printable)],
    ...sections.map(section),
  ]
    .map((paragraph) => paragraph.join("\n"))
    .join("\n\n");
}

function flagsOffered({ means, asks }: Offer): string {
  const asked = asks ? [SETTINGS[asks].flag.replace(/<(.*)>/, (_, what) => what.toUpperCase())] : [];
  return [...asked, ...flagsFor(means)].join(" ");
}

function aligned(grid: readonly (readonly string[])[]): string[] {
  const widths = grid[0].map((_, i) =>
    Math.min(
      WIDEST_CELL,
      grid.reduce((widest, cells) => Math.max(widest, cells[i].length), 0),
    ),
  );
  return grid.map((cells) =>
    cells
      .map((cell, i) => cell.padEnd(widths[i]))
      .join("  ")
      .trimEnd(),
  );
}
