/** Programs, which start their own threads and assert for themselves. */
@NullMarked
package dev.heddle.check.internal.kind.program;

import org.jspecify.annotations.NullMarked;
