package riffle.companion.cli.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;
import riffle.files.table.Given;

/** The options that settle how a table is spelled. */
final class TableOptions {
    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            description = "mdy, dmy or ymd, where a file's dates could be either.")
    private String dateOrder = "";

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma, where 1,234 could be either.")
    private String decimal = "";

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The code page of text that is not Unicode. Default: windows-1252.")
    private String encoding = "";

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook to read. May be repeated.")
    private List<String> sheets = new ArrayList<>();

    Map<Given.Key, String> values() {
        return Map.of(
                Given.Key.DATE_ORDER,
                dateOrder,
                Given.Key.DECIMAL,
                decimal,
                Given.Key.ENCODING,
                encoding,
                Given.Key.SHEET,
                String.join("/", sheets));
    }

    Given given() {
        return new Given(values(), Map.of(), false);
    }
}
