/** Memory models as axioms over whole executions, in the style of herd, for litmus tests. */
@NullMarked
package dev.heddle.check.internal.axioms;

import org.jspecify.annotations.NullMarked;
