package dev.heddle.counter;

import static dev.heddle.Property.LINEARIZABLE;
import static dev.heddle.Property.QUIESCENTLY_CONSISTENT;
import static dev.heddle.Property.STEP_PROPERTY;
import static dev.heddle.Property.WAIT_FREE;

import dev.heddle.Guarantee;
import dev.heddle.internal.Layers;

/** The counting network of lg w equal blocks, each of lg w layers, for w wires. */
@Guarantee(
    value = {QUIESCENTLY_CONSISTENT, WAIT_FREE},
    fails = LINEARIZABLE,
    operations = "getAndIncrement",
    constructorArguments = "2",
    id = "periodic-counting-network",
    bookSection = "12.5.2")
@Guarantee(value = STEP_PROPERTY, operations = "traverse", constructorArguments = "4")
public final class PeriodicNetwork extends CountingNetwork {
  /** Creates a counter at zero with {@code width} wires, a power of two from 1 to 1024. */
  public PeriodicNetwork(int width) {
    super(width, Layers::periodic);
  }
}
