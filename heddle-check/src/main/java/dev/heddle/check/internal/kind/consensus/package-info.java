/** Consensus protocols, in which each thread decides once. */
@NullMarked
package dev.heddle.check.internal.kind.consensus;

import org.jspecify.annotations.NullMarked;
