/** {@code heddle scan}. */
@NullMarked
package dev.heddle.cli.scan;

import org.jspecify.annotations.NullMarked;
