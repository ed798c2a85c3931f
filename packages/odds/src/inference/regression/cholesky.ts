/** A small positive definite matrix as L times its transpose. Only the lower triangle is read. */
export class Cholesky {
  private readonly lower: number[][];

  /** `matrix` is the identity plus a sum of squares, and is overwritten. */
  constructor(matrix: number[][]) {
    this.lower = matrix;
    for (let i = 0; i < matrix.length; i++)
      for (let j = 0; j <= i; j++) {
        let rest = matrix[i][j];
        for (let k = 0; k < j; k++) rest -= matrix[i][k] * matrix[j][k];
        // Only rounding can bring a pivot below the identity's.
        matrix[i][j] = i === j ? Math.sqrt(Math.max(rest, 1, 1e-12 * matrix[i][i])) : rest / matrix[j][j];
      }
  }

  /** The logarithm of the determinant of L. */
  get logVolume(): number {
    return this.lower.reduce((sum, row, i) => sum + Math.log(row[i]), 0);
  }

  solve(right: readonly number[]): number[] {
    const half = [...right];
    for (let i = 0; i < half.length; i++) {
      for (let k = 0; k < i; k++) half[i] -= this.lower[i][k] * half[k];
      half[i] /= this.lower[i][i];
    }
    return this.scatter(half);
  }

  /** Turns independent standard numbers into ones whose covariance is the matrix's inverse. */
  scatter(standard: readonly number[]): number[] {
    const result = [...standard];
    for (let i = result.length - 1; i >= 0; i--) {
      for (let k = i + 1; k < result.length; k++) result[i] -= this.lower[k][i] * result[k];
      result[i] /= this.lower[i][i];
    }
    return result;
  }
}
