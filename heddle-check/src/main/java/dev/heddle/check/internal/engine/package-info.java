/**
 * Takes a target and options to a verdict: plans the cases, spreads them over the cores, and makes
 * a counterexample small.
 */
@NullMarked
package dev.heddle.check.internal.engine;

import org.jspecify.annotations.NullMarked;
