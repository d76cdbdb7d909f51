package dev.varve.cli.commands;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code varve completion}: prints a script for the shell's completion. */
@Command(
    name = "completion",
    description = "Print a script that completes commands and options in Bash and Zsh.",
    footerHeading = "%nExample:%n",
    footer = "  source <(varve completion)")
public final class CompletionCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Override
  public void run() {
    // No println: Bash cannot read a Windows line end.
    System.out.print(AutoComplete.bash("varve", spec.root().commandLine()));
    System.out.flush();
  }
}
