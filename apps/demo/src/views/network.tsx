import type { Study } from "@matroidal/io";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { HEIGHT, layOut, WIDTH } from "./network-layout.js";
import { VERDICTS } from "./verdict.js";

export const MOST_DRAWN = 150;
const MOST_LABELLED = 40;
const LONGEST_LABEL = 14;

interface Props {
  readonly study: Study;
  /** The rows to measure now. */
  readonly planned: ReadonlySet<number>;
  readonly selected: number | undefined;
  onSelect(row: number): void;
}

/** The network as a graph. Its links can be clicked; the keyboard reaches the same ones in the chart. */
export function Network({ study, planned, selected, onSelect }: Props): JSX.Element {
  const { table } = study;
  const { verdicts } = study.survey();
  const { network, matroid } = table;
  const { nodes, links } = useMemo(
    () =>
      layOut(
        network
          ? matroid.elements.map(
              (row) => network.endsOf(row).map((node) => network.labelOf?.(node) ?? node) as [string, string],
            )
          : [],
      ),
    [network, matroid],
  );
  const isRoomy = links.length <= MOST_LABELLED;
  return (
    <svg
      class={`card network ${isRoomy ? "" : "dense"}`}
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label="The network, with each link's verdict"
    >
      {links.map(({ path, middle }, row) => (
        <g
          key={row}
          class={`link ${verdicts[row]} ${planned.has(row) ? "planned" : ""} ${row === selected ? "selected" : ""}`}
          onPointerUp={() => onSelect(row)}
        >
          <title>{`${table.idOf(row)}: ${VERDICTS[verdicts[row]].label}`}</title>
          <path class="halo" d={path} />
          <path class="line" d={path} />
          {isRoomy && <circle cx={middle.x} cy={middle.y} r="9" />}
          {isRoomy && (
            <text x={middle.x} y={middle.y}>
              {VERDICTS[verdicts[row]].sign}
            </text>
          )}
        </g>
      ))}
      {nodes.map(({ name, x, y }) => (
        <g key={name} class="node">
          <title>{name}</title>
          <circle cx={x} cy={y} r={isRoomy ? 6 : 3} />
          {isRoomy && (
            <text x={x} y={y < HEIGHT / 2 ? y - 12 : y + 22}>
              {name.length > LONGEST_LABEL ? `${name.slice(0, LONGEST_LABEL - 1)}…` : name}
            </text>
          )}
        </g>
      ))}
    </svg>
  );
}
