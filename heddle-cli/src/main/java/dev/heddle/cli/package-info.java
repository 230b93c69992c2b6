/** The {@code heddle} command. Not part of the API: its contract is the command line. */
@NullMarked
package dev.heddle.cli;

import org.jspecify.annotations.NullMarked;
