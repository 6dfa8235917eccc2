package riffle.deploy;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code riffle completion}. */
@Command(
        name = "completion",
        description = "Print a script with which Tab completes commands and options in bash or zsh.",
        footer = {
            "%nExample, and then source that file from ~/.bashrc or ~/.zshrc:",
            "  riffle completion > ~/.riffle-completion"
        })
final class CompletionCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        spec.commandLine()
                .getOut()
                .print(AutoComplete.bash(spec.root().name(), spec.root().commandLine()));
    }
}
