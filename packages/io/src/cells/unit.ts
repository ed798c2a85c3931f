// The numbers that are compared must share a unit. Nothing is ever converted.
import { CellFault } from "../notes/faults.js";
import { quoted } from "../notes/text.js";
import { type Suffix, unitNamed } from "../table/unit-names.js";

/** A number, for a message that points back at it. */
export interface Seen extends Suffix {
  readonly text: string;
  readonly value: number;
  /** -1 if it is of another file. */
  readonly row: number;
}

/** What the numbers so far have shown of their unit, which later ones must share. */
export class Unit {
  /** The row that is being read. */
  row = -1;
  /** The first number with a currency, with a measure, with a multiplier, and with neither of the last two. */
  priced: Seen | undefined;
  measured: Seen | undefined;
  scaled: Seen | undefined;
  bare: Seen | undefined;
  /** Whether some number has nothing at all, and so is in the unit that its header states. */
  hasPlain = false;
  /** The unit of a related file, if it is such as £k. */
  readonly scaledMoney: string | undefined;
  private readonly placeOf: ((row: number) => string) | undefined;

  /** `currency` and `unit` are those of a related file. */
  constructor(
    placeOf?: (row: number) => string,
    { currency, unit }: { currency?: string; unit?: string } = {},
  ) {
    const related = { text: "", value: 0, row: -1, power: 0 };
    this.placeOf = placeOf;
    this.priced = currency ? { ...related, currency } : undefined;
    this.measured = unit ? { ...related, measure: unit } : undefined;
    this.scaledMoney = unit && unitNamed(unit)?.kind === "scaled money" ? unit : undefined;
  }

  /** Throws if the number is in another unit than an earlier one. */
  see(text: string, value: number, suffix: Suffix): void {
    const { currency, measure, power } = suffix;
    const isPlain = !currency && !measure && !power;
    // Zero is the same in any unit.
    if (isPlain && (this.hasPlain || value === 0 || !Number.isFinite(value))) return;
    const seen = (): Seen => ({ ...suffix, text, value, row: this.row });
    this.hasPlain ||= isPlain;
    if (currency) this.priced ??= seen();
    if (measure) this.measured ??= seen();
    if (power) this.scaled ??= seen();
    if (!measure && !power && value !== 0) this.bare ??= seen();
    if (power && this.scaledMoney) throw this.notScaled(text);
    if (currency && this.priced && currency !== this.priced.currency)
      throw this.clash(text, currency, this.priced, this.priced.currency, "currency");
    if (measure && this.measured && !isSame(measure, this.measured.measure))
      throw this.clash(text, measure, this.measured, this.measured.measure, "unit");
  }

  notScaled(text: string): CellFault {
    const problem = `${quoted(text)} may not be in ${this.scaledMoney}, as the table's amounts are`;
    return new CellFault(`${problem}; write it as a plain number of ${this.scaledMoney}`, "mixed-units");
  }

  /** Such as `"12 km" on line 3`. */
  name({ text, row }: Seen): string {
    return row >= 0 && this.placeOf ? `${quoted(text)} on ${this.placeOf(row)}` : quoted(text);
  }

  private clash(text: string, own: string, first: Seen, other: string | undefined, kind: string): CellFault {
    const earlier = first.text === "" ? "earlier amounts are" : `${this.name(first)} is`;
    return new CellFault(
      `${quoted(text)} is in ${own}, but ${earlier} in ${other}; convert them to one ${kind}`,
      "mixed-units",
    );
  }
}

/** "kwh" is "kWh", and "night" is "nights", but "mWh" is not "MWh". */
function isSame(one: string, other = ""): boolean {
  const gist = (name: string): string =>
    /^(?![mM]\p{Lu})\p{L}{3}/u.test(name) ? name.toLowerCase().replace(/s$/, "") : name;
  return one === other || gist(one) === gist(other);
}

/** For numbers that are not compared with each other. */
export class NoUnit extends Unit {
  override see(): void {}
}
