package riffle.companion.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import riffle.analyses.Analysis;
import riffle.analyses.Input;
import riffle.analyses.Outcome;
import riffle.protocol.record.BadInputException;

/** The command of any analysis, made from its declaration. */
final class AnalysisCommand implements Runnable {
    private final Analysis analysis;
    private final CommandSpec spec;

    AnalysisCommand(Analysis analysis, CommandSpec spec) {
        this.analysis = analysis;
        this.spec = spec;
    }

    private AnalysisCommand(Analysis analysis) {
        this.analysis = analysis;
        spec = CommandSpec.wrapWithoutInspection(this);
    }

    static CommandSpec of(Analysis analysis) {
        return describe(analysis, new AnalysisCommand(analysis).spec);
    }

    /** Gives a command the help, the arguments and the flags of an analysis. */
    static CommandSpec describe(Analysis analysis, CommandSpec spec) {
        spec.usageMessage()
                .description(Flags.escaped(analysis.purpose()))
                .footer(Stream.concat(
                                Stream.of(analysis.examples().size() == 1 ? "%nExample:" : "%nExamples:"),
                                analysis.examples().stream()
                                        .map(example ->
                                                "  riffle " + analysis.command() + " " + Flags.escaped(example)))
                        .toArray(String[]::new));
        Input.Tables tables = analysis.input().tables();
        PositionalParamSpec.Builder path = PositionalParamSpec.builder()
                .paramLabel("PATH")
                .required(false)
                .description(
                        Flags.escaped(analysis.input().hint()) + (tables.several() ? " Put several in a folder." : ""));
        spec.addPositional((tables == Input.Tables.ANY
                        ? path.index("0..*").arity("0..*").type(List.class).auxiliaryTypes(Path.class)
                        : path.index("0").arity("0..1").type(Path.class))
                .build());
        Flags.add(spec, analysis.options());
        return spec.addMixin("output", CommandSpec.forAnnotatedObject(new ResultOutput()));
    }

    @Override
    public void run() {
        Outcome outcome;
        try (TerminalContext context = new TerminalContext(spec.commandLine().getErr())) {
            outcome = analysis.run(Flags.read(spec, analysis.options()), context);
        }
        if (outcome.failure() != null) {
            throw new BadInputException(outcome.failure());
        }
        List<Path> inputs = Flags.paths(spec.args().stream()
                .filter(given -> !(given instanceof OptionSpec option
                        && List.of("--report", "--out", "--data").contains(option.longestName()))));
        ((ResultOutput) requireNonNull(spec.mixins().get("output")).userObject())
                .write(
                        outcome,
                        analysis::inFormWords,
                        inputs,
                        spec.commandLine().getOut());
        outcome.afterSaving().run();
    }
}
