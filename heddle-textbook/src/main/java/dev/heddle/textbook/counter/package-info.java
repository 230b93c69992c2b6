/** Counters to learn from. */
@NullMarked
package dev.heddle.textbook.counter;

import org.jspecify.annotations.NullMarked;
