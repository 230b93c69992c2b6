/** The isolated host, and the hooks through which rewritten code reaches it. */
@NullMarked
package dev.heddle.check.internal.isolated.runtime;

import org.jspecify.annotations.NullMarked;
