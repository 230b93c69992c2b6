/**
 * What all kinds of subject have in common. Each has its plan, workload and oracle in a package
 * below this one.
 */
@NullMarked
package dev.heddle.check.internal.kind;

import org.jspecify.annotations.NullMarked;
