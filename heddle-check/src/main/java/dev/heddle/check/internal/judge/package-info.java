/** Runs scenarios and programs on a machine, and says whether an execution broke a property. */
@NullMarked
package dev.heddle.check.internal.judge;

import org.jspecify.annotations.NullMarked;
