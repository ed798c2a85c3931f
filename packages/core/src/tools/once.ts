/** `work`, with its last result remembered. It runs again only if the arguments, as JSON, have changed. */
export function once<Args extends unknown[], T>(work: (...args: Args) => T): (...args: Args) => T {
  let done: { key: string; result: T } | undefined;
  return (...args) => {
    const key = args.length === 0 ? "" : JSON.stringify(args);
    if (done?.key !== key) done = { key, result: work(...args) };
    return done.result;
  };
}
