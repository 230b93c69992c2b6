/** {@code heddle bench}: Heddle beside its peers, in one run. */
@NullMarked
package dev.heddle.bench;

import org.jspecify.annotations.NullMarked;
