/** A class's operations, and the small concurrent scenarios made of them. */
@NullMarked
package dev.heddle.check.internal.scenario;

import org.jspecify.annotations.NullMarked;
