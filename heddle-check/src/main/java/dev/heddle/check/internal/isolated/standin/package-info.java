/**
 * Classes that are loaded, rewritten, under the names of the JDK classes that they stand in for.
 * Within them the JDK's name means the stand-in. They have the original's members, so most are
 * called only from code under check.
 */
@NullMarked
package dev.heddle.check.internal.isolated.standin;

import org.jspecify.annotations.NullMarked;
