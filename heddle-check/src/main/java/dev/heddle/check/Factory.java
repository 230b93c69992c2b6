package dev.heddle.check;

import java.io.Serializable;
import java.util.function.Supplier;

/**
 * Makes the object to check. It runs once for each execution, with fresh static fields and its own
 * deep copy of what it captured. Create the subject's dependencies inside it.
 */
@FunctionalInterface
public interface Factory<T> extends Supplier<T>, Serializable {}
