/**
 * One run of a solving command, from its flags to its files. Start at {@link
 * dev.biwolfe.cli.run.CommandRun}.
 */
@NullMarked
package dev.biwolfe.cli.run;

import org.jspecify.annotations.NullMarked;
