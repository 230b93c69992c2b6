package dev.heddle.check.internal.engine;

import dev.heddle.check.internal.judge.Finding;

/** A case, and an execution of it that breaks a property. */
record Failing(Case where, Finding.Violation violation) {}
