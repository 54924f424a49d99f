package dev.biwolfe.autodiff.internal.problem;

import dev.biwolfe.autodiff.internal.run.Program;

/** A lower level, and a program that has its nodes among the roots. */
record LowerProgram(Lower lower, Program program) {}
