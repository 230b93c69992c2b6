/** How a class states its guarantees. The algorithms are in a package for each family. */
@NullMarked
package dev.heddle;

import org.jspecify.annotations.NullMarked;
