/** The most that a file may hold. Past any of these it is refused at once. */
export const LIMITS = {
  /** In a CSV file. The bound is the longest string that JavaScript engines can make. */
  fileBytes: 500_000_000,
  /** In a graph file, or in a workbook once unpacked. Their readers hold the whole document. */
  documentBytes: 250_000_000,
  /** Of XML elements or JSON values within each other. */
  depth: 1000,
  rows: 8_000_000,
  columns: 16_384,
  cells: 100_000_000,
  /** In characters. */
  cellLength: 1_000_000,
  vectorLength: 10_000,
} as const;
