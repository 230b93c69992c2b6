/**
 * Loads a subject's classes, and renamed copies of the JDK's collections and concurrency classes,
 * with a hook before each access that another thread could see.
 */
@NullMarked
package dev.heddle.check.internal.isolated.rewrite;

import org.jspecify.annotations.NullMarked;
