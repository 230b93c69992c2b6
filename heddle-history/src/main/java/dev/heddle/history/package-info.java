/** Records histories of calls, and judges them against a sequential model. */
@NullMarked
package dev.heddle.history;

import org.jspecify.annotations.NullMarked;
