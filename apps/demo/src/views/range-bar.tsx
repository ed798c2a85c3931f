import { formatNumber } from "@matroidal/io";
import type { Area, Piece, Thresholds } from "@matroidal/solver";
import type { JSX } from "preact";

/** The weight axis that all rows share. */
export interface Axis {
  readonly ticks: readonly number[];
  /** From 0 to 100. Weights beyond the axis, infinite ones too, land on its edges. */
  at(weight: number): number;
  label(tick: number): string;
}

const EDGE = 8;
const LONGEST_LABEL = 6;

/** Such as 40K, for an axis. */
function shortNumber(value: number): string {
  const isHuge = Math.abs(value) >= 1e15;
  return value.toLocaleString("en-US", {
    notation: isHuge ? "scientific" : "compact",
    maximumSignificantDigits: 6,
  });
}

export function axisFor(areas: readonly Area[]): Axis {
  const ends = areas
    .flatMap((area) => area.pieces ?? [])
    .flatMap(({ low, high }) => [low, high])
    .filter(Number.isFinite);
  const sorted = ends.length > 0 ? ends.sort((a, b) => a - b) : [0];
  const [first, last] = [sorted[0], sorted[sorted.length - 1]];
  const [least, greatest] = first < last ? [first, last] : [first - 1, last + 1];
  const quarter = greatest / 4 - least / 4;
  const power = 10 ** Math.floor(Math.log10(quarter));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= quarter) ?? 10);
  const ticks = [0, 1, 2, 3, 4]
    .map((i) => (Math.ceil(least / step) + i) * step)
    .filter((tick) => tick <= greatest);
  const label = (tick: number): string => (step >= 1000 ? shortNumber(tick) : formatNumber(tick));
  return {
    ticks: ticks.some((tick) => label(tick).length > LONGEST_LABEL) ? [ticks[ticks.length >> 1]] : ticks,
    label,
    at: (weight) =>
      Math.max(0, Math.min(100, EDGE + ((100 - 2 * EDGE) * (weight / 4 - least / 4)) / quarter || 0)),
  };
}

export function AxisLabels({ axis }: { axis: Axis }): JSX.Element {
  return (
    <svg class="axis" aria-hidden="true">
      {axis.ticks.map((tick) => (
        <text key={tick} x={`${axis.at(tick)}%`} y="14">
          {axis.label(tick)}
        </text>
      ))}
    </svg>
  );
}

interface Props {
  readonly axis: Axis;
  readonly area: Area;
  readonly thresholds: Thresholds | undefined;
  readonly value: number | Area | undefined;
}

/** One row's area on the axis, over the band between its two thresholds. */
export function AreaBar({ axis, area, thresholds, value }: Props): JSX.Element {
  const x = (weight: number): string => `${axis.at(weight)}%`;
  const limits = thresholds ? [thresholds.surelyIn, thresholds.surelyOut] : [];
  return (
    <svg class={`bar ${value === undefined ? "" : "known"}`} aria-hidden="true">
      {axis.ticks.map((tick) => (
        <line key={tick} class="grid" x1={x(tick)} x2={x(tick)} y1="0" y2="100%" />
      ))}
      {thresholds && <line class="band" x1={x(limits[0])} x2={x(limits[1])} y1="50%" y2="50%" />}
      {[...new Set(limits.filter(Number.isFinite))].map((limit) => (
        <line key={limit} class="threshold" x1={x(limit)} x2={x(limit)} y1="18%" y2="82%" />
      ))}
      {area.pieces?.map((piece) => (
        <PieceMark key={piece.low} piece={piece} x={x} />
      ))}
      {typeof value === "number" && <circle class="value" cx={x(value)} cy="50%" r="6" />}
      {typeof value === "object" && (
        <line class="measured" x1={x(value.low)} x2={x(value.high)} y1="50%" y2="50%" />
      )}
    </svg>
  );
}

function PieceMark({ piece, x }: { piece: Piece; x(weight: number): string }): JSX.Element {
  const end = (weight: number, isOpen: boolean): JSX.Element =>
    Number.isFinite(weight) ? (
      <circle class={isOpen ? "open" : ""} cx={x(weight)} cy="50%" r="4" />
    ) : (
      <text x={x(weight)} y="50%">
        {weight > 0 ? "▶" : "◀"}
      </text>
    );
  return (
    <g class="piece">
      <line class="line" x1={x(piece.low)} x2={x(piece.high)} y1="50%" y2="50%" />
      {end(piece.low, piece.lowOpen)}
      {end(piece.high, piece.highOpen)}
    </g>
  );
}
