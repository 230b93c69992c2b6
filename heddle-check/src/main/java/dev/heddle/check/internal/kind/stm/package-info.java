/** Transactional memories. */
@NullMarked
package dev.heddle.check.internal.kind.stm;

import org.jspecify.annotations.NullMarked;
