/** The tables of which JDK classes are copied, modelled or run unchanged. */
@NullMarked
package dev.heddle.check.internal.isolated.jdk;

import org.jspecify.annotations.NullMarked;
