/** Measures the strategies of the checker on programs that are too large to search to the end. */
@NullMarked
package dev.heddle.bench.strategies;

import org.jspecify.annotations.NullMarked;
