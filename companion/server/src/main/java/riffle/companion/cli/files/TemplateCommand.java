package riffle.companion.cli.files;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import riffle.companion.cli.Destination;
import riffle.companion.table.Template;
import riffle.protocol.record.BadInputException;

/** {@code riffle template}. */
@Command(
        name = "template",
        description = "Print a blank table with Riffle's own headings, to fill in and import.",
        footer = "%nExample:%n  riffle template catch --out catch.xlsx")
public class TemplateCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "TABLE",
            description =
                    "sites, visits, catch, releases, hatchery-releases, stalls, detections, readings, receiver-events or strata; or for riffle study load, adult-surveys, adult-counts, adult-angling, adult-tags or adult-ages.")
    private String table;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write it here: Excel if the name ends in .xlsx, and otherwise CSV.")
    private @Nullable Path out;

    @Override
    public void run() {
        Template template = Template.named(table);
        if (out != null && Files.isRegularFile(out)) {
            throw new BadInputException(out + " exists, and may have been filled in. Give another name.");
        }
        if (out != null && Destination.excel(out)) {
            Destination.bytes(out, template::writeExcel);
        } else {
            Destination.text(out, spec.commandLine().getOut(), template::writeCsv);
        }
    }
}
