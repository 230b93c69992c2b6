/** Strategies, which decide what an execution does next and which execution comes after it. */
@NullMarked
package dev.heddle.check.internal.strategy;

import org.jspecify.annotations.NullMarked;
