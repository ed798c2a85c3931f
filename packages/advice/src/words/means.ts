/** What the measuring may take. Amounts are as the user typed them, in the table's notation. */
export interface Means {
  /** For what is still to be measured. A percentage is of the whole plan that is left. */
  readonly budget?: string;
  /** In place of `budget`: for all measuring, what is done included. */
  readonly budgetInAll?: string;
  /** The loss to accept. A percentage is of the choice's total. */
  readonly tolerance?: string;
  /** With odds and no other limit: aim at a tenth of the loss before any measuring, and not of what is left. */
  readonly keepsAim?: boolean;
  /** How many rounds are left, this one included. */
  readonly rounds?: number;
  /** The most measurements that one round can hold. */
  readonly batch?: number;
  /** With odds: only what is expected to save more than it costs. */
  readonly worthwhile?: boolean;
}

/** `Means` with its amounts read. */
export interface Limits {
  readonly budget?: number;
  readonly tolerance?: number;
  readonly rounds?: number;
  readonly batch?: number;
  readonly worthwhile?: boolean;
}

export function isLimited(limits: Limits): boolean {
  return Object.values(limits).some((limit) => limit !== undefined);
}
