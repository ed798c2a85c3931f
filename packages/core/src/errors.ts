/** What kind of input was refused. Later releases may add codes. */
export type ErrorCode =
  | "duplicate-element"
  | "unknown-element"
  | "invalid-argument"
  | "invalid-area"
  | "invalid-cost"
  | "invalid-oracle"
  | "invalid-file"
  | "outside-area"
  | "not-representable";

/** Bad input. Recognise it with `isMatroidalError`, which also works across copies of this package. */
export class MatroidalError extends Error {
  override readonly name = "MatroidalError";
  readonly code: ErrorCode;
  /** The element at fault, if there is one. */
  readonly element: unknown;

  constructor(code: ErrorCode, message: string, details: { element?: unknown; cause?: unknown } = {}) {
    super(message, "cause" in details ? { cause: details.cause } : undefined);
    this.code = code;
    this.element = details.element;
  }
}

/** Whether `error` is a `MatroidalError`, from this copy of the package or another. */
export function isMatroidalError(error: unknown): error is MatroidalError {
  return (error as Error | null | undefined)?.name === "MatroidalError";
}

const LONGEST_DESCRIPTION = 80;

/** A short rendering of any value for an error message. */
export function describe(value: unknown): string {
  const text = render(value, 2);
  return text.length > LONGEST_DESCRIPTION ? `${text.slice(0, LONGEST_DESCRIPTION)}…` : text;
}

function render(value: unknown, depth: number): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, LONGEST_DESCRIPTION));
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return String(value);
  if (depth === 0) return "…";
  if (Array.isArray(value)) {
    const items = value.slice(0, LONGEST_DESCRIPTION).map((item) => render(item, depth - 1));
    return `[${items.join(", ")}]`;
  }
  if (Symbol.toStringTag in value) return `a ${value[Symbol.toStringTag]}`;
  const entries = Object.entries(value).slice(0, LONGEST_DESCRIPTION);
  return `{${entries.map(([key, item]) => `${key}: ${render(item, depth - 1)}`).join(", ")}}`;
}

/** An error about one element, with the message "Element <element>: <problem>". */
export function elementError(code: ErrorCode, element: unknown, problem: string): MatroidalError {
  return new MatroidalError(code, `Element ${describe(element)}: ${problem}`, { element });
}

/** Checks a limit on how many may be chosen: a whole number from 0 up, or `Infinity`. */
export function checkCount(count: number, name: string): number {
  if ((Number.isInteger(count) && count >= 0) || count === Infinity) return count;
  throw new MatroidalError(
    "invalid-argument",
    `${name} must be a whole number from 0 up, not ${describe(count)}`,
  );
}
