/** What the programs that guarantees name have in common. It is no part of the API. */
@NullMarked
package dev.heddle.textbook.internal;

import org.jspecify.annotations.NullMarked;
