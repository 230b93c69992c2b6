/** The {@code heddle history} command. */
@NullMarked
package dev.heddle.cli.history;

import org.jspecify.annotations.NullMarked;
