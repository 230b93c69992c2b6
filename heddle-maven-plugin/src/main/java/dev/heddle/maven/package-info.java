/** The Maven goal {@code heddle:test}. */
@NullMarked
package dev.heddle.maven;

import org.jspecify.annotations.NullMarked;
