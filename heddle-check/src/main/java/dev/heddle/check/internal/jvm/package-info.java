/**
 * What the checker needs of the JVM beyond its public API: raw memory and cheap thread switches.
 */
@NullMarked
package dev.heddle.check.internal.jvm;

import org.jspecify.annotations.NullMarked;
