/** The commands that run the model checker: {@code check}, {@code verify} and {@code list}. */
@NullMarked
package dev.heddle.cli.check;

import org.jspecify.annotations.NullMarked;
