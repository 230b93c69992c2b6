package dev.heddle.pool;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;
import java.util.Arrays;

/**
 * Sums and products of matrices of any size, as arrays of rows. Each entry is added up in one
 * order, so a result does not depend on the schedule. A task reads its operands while it runs.
 */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    id = {"matrix-tasks", "matrix-vector"},
    bookSection = "16.1")
public final class Matrices {
  /**
   * The multiplications or additions that make a task worth its fork, some tens of microseconds.
   */
  private static final int STEPS_PER_TASK = 1 << 16;

  /** The side of a block of the result, whose part of the right operand stays in a cache. */
  private static final int BLOCK = 64;

  private Matrices() {}

  /** Returns a task for the sum. */
  public static Task<double[][]> sum(double[][] left, double[][] right) {
    int columns = columnsOf(left);
    require(left.length == right.length && columns == columnsOf(right), left, right);
    double[][] sum = new double[left.length][columns];
    return giving(
        sum,
        Ranges.forEach(
            left.length,
            rowsPerTask(columns),
            row -> Arrays.setAll(sum[row], column -> left[row][column] + right[row][column])));
  }

  /**
   * Returns a task for the product. Its span grows with the inner dimension, but it needs no
   * temporary matrices.
   */
  public static Task<double[][]> product(double[][] left, double[][] right) {
    return product(left, right, BLOCK, STEPS_PER_TASK);
  }

  static Task<double[][]> product(double[][] left, double[][] right, int block, int stepsPerTask) {
    int columns = columnsOf(right);
    require(left.length == 0 || columnsOf(left) == right.length, left, right);
    double[][] product = new double[left.length][columns];
    int across = (columns + block - 1) / block;
    int blocks = Math.multiplyExact((left.length + block - 1) / block, across);
    int cutoff = Math.max(1, stepsPerTask / block / block / Math.max(1, right.length));
    return giving(
        product,
        Ranges.forEach(
            blocks,
            cutoff,
            index ->
                multiplyBlock(
                    left, right, product, index / across * block, index % across * block, block)));
  }

  /** Returns a task for the product with a column vector. */
  public static Task<double[]> product(double[][] matrix, double[] vector) {
    if (matrix.length > 0 && columnsOf(matrix) != vector.length) {
      throw new IllegalArgumentException(
          "a " + sizeOf(matrix) + " matrix does not fit a vector of " + vector.length);
    }
    double[] product = new double[matrix.length];
    return giving(
        product,
        Ranges.forEach(
            matrix.length,
            rowsPerTask(vector.length),
            row -> {
              for (int column = 0; column < vector.length; column++) {
                product[row] += matrix[row][column] * vector[column];
              }
            }));
  }

  private static void multiplyBlock(
      double[][] left, double[][] right, double[][] product, int top, int start, int block) {
    for (int row = top; row < Math.min(top + block, left.length); row++) {
      double[] sums = product[row];
      int end = Math.min(start + block, sums.length);
      for (int inner = 0; inner < right.length; inner++) {
        double factor = left[row][inner];
        double[] terms = right[inner];
        for (int column = start; column < end; column++) {
          sums[column] += factor * terms[column];
        }
      }
    }
  }

  private static <V> Task<V> giving(V result, Task<?> work) {
    return Task.of(
        () -> {
          work.run();
          work.join();
          return result;
        });
  }

  private static int rowsPerTask(int columns) {
    return Math.max(1, STEPS_PER_TASK / Math.max(1, columns));
  }

  private static int columnsOf(double[][] matrix) {
    for (int row = 1; row < matrix.length; row++) {
      if (matrix[row].length != matrix[0].length) {
        throw new IllegalArgumentException(
            "row "
                + row
                + " has "
                + matrix[row].length
                + " entries, but row 0 has "
                + matrix[0].length);
      }
    }
    return matrix.length == 0 ? 0 : matrix[0].length;
  }

  private static void require(boolean fits, double[][] left, double[][] right) {
    if (!fits) {
      throw new IllegalArgumentException(
          "a " + sizeOf(left) + " matrix does not fit a " + sizeOf(right) + " one");
    }
  }

  private static String sizeOf(double[][] matrix) {
    return matrix.length + " by " + columnsOf(matrix);
  }
}
