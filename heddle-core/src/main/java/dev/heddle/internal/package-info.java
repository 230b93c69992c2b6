/** What the algorithms share. Not exported. */
@NullMarked
package dev.heddle.internal;

import org.jspecify.annotations.NullMarked;
