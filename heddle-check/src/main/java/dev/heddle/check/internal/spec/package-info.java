/** What a user asks to have checked. */
@NullMarked
package dev.heddle.check.internal.spec;

import org.jspecify.annotations.NullMarked;
