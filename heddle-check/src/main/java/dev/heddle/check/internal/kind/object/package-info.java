/** Classes whose operations are called, and compared with a sequential specification. */
@NullMarked
package dev.heddle.check.internal.kind.object;

import org.jspecify.annotations.NullMarked;
