/** Measures how much of the core the guarantees reach, and how many faults in it they catch. */
@NullMarked
package dev.heddle.verify.internal.audit;

import org.jspecify.annotations.NullMarked;
