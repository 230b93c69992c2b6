package dev.heddle.textbook.pool;

import static dev.heddle.Property.DEADLOCK_FREE;
import static dev.heddle.Property.NO_EXCEPTION;

import dev.heddle.Guarantee;
import dev.heddle.textbook.internal.Together;
import java.util.Arrays;

/**
 * A matrix product with a thread for each entry. It is right, but each thread costs far more than
 * its work.
 */
@Guarantee(
    value = {NO_EXCEPTION, DEADLOCK_FREE},
    program = ThreadPerCell.class,
    id = "matrix-thread-per-cell",
    bookSection = "16.1")
public final class ThreadPerCell {
  private ThreadPerCell() {}

  /** Returns the product of two square matrices of one size, which must not be empty. */
  public static double[][] product(double[][] left, double[][] right) {
    int size = left.length;
    double[][] product = new double[size][size];
    Together.run(
        size * size,
        cell -> {
          for (int inner = 0; inner < size; inner++) {
            product[cell / size][cell % size] +=
                left[cell / size][inner] * right[inner][cell % size];
          }
        });
    return product;
  }

  /** Multiplies, and asserts. */
  public static void main(String[] arguments) {
    double[][] product = product(new double[][] {{1, 2}, {3, 4}}, new double[][] {{0, 1}, {1, 0}});
    assert Arrays.deepEquals(product, new double[][] {{2, 1}, {4, 3}});
  }
}
