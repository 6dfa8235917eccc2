package riffle.files.trap;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Format;
import riffle.files.download.Contents;
import riffle.files.table.Findings;
import riffle.files.table.Given;
import riffle.files.table.Header;
import riffle.files.table.Line;
import riffle.files.table.Pass;
import riffle.files.table.Rows;
import riffle.files.table.Sheet;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/** A sheet that holds trap records, read whole. */
public final class TrapTable {
    /** A row and its records take about 800 bytes. */
    private static final long MOST_ROWS =
            Math.min(2_000_000, Runtime.getRuntime().maxMemory() / 2000);

    private static final int ROWS_SAMPLED = 20;
    private static final Pattern DATE =
            Pattern.compile("(\\d{1,4}[-/. ]\\w{1,9}[-/. ]\\d{1,4}|\\p{L}{3,9}\\.? \\d{1,2},? \\d{4})([ T].*)?");

    private final Pass pass;
    private final String format;
    private final Mapping mapping;
    private final @Nullable AgencyLayout layout;
    private final List<TrapRow> rows = new ArrayList<>();

    /** For each mark that it has a column of recaptures for, whether any row gives their number. */
    final Map<String, Boolean> recapturesGiven = new HashMap<>();

    private Contents contents = new Totals().contents();

    private TrapTable(Pass pass, String format, Mapping mapping, @Nullable AgencyLayout layout) {
        this.pass = pass;
        this.format = format;
        this.mapping = mapping;
        this.layout = layout;
    }

    /** An agency's export, or one of Riffle's own tables. */
    public static Optional<TrapTable> known(Pass pass, List<Header> headers) {
        return headers.stream()
                .flatMap(header -> AgencyLayout.under(header)
                        .map(layout -> new TrapTable(pass, layout.format(), layout.mapping(header), layout))
                        .or(() -> Optional.of(header)
                                .filter(HatcheryTable::under)
                                .map(found ->
                                        new TrapTable(pass, HatcheryTable.FORMAT, new Mapping(found, List.of()), null)))
                        .or(() -> Mapping.own(header)
                                .filter(own -> pass.given().columns().isEmpty()
                                        || own.with(pass.given().columns()).equals(own))
                                .map(own -> new TrapTable(pass, "riffle-trap-table", own, null)))
                        .stream())
                .findFirst()
                .map(TrapTable::read);
    }

    /**
     * Any other table with dates in it. Unless its mapping was saved or is accepted, that is asked as a question.
     *
     * @param saved the mappings confirmed before, oldest first
     */
    public static Optional<TrapTable> mapped(Pass pass, List<Header> headers, List<Map<String, String>> saved) {
        Given given = pass.given();
        Set<String> named = Stream.concat(
                        given.columns().keySet().stream(), saved.stream().flatMap(columns -> columns.keySet().stream()))
                .map(Header::key)
                .collect(Collectors.toSet());
        Optional<Header> found = headers.stream()
                .filter(header -> header.line().cells().stream()
                                        .filter(cell -> cell.matches(".*\\p{L}.*"))
                                        .count()
                                > 1
                        && header.line().cells().stream()
                                .noneMatch(cell -> DATE.matcher(cell).matches()))
                .max(Comparator.comparingLong((Header header) -> header.keys().stream()
                                .filter(key -> !key.isEmpty()
                                        && (named.contains(key)
                                                || Meaning.usual(key).isPresent()))
                                .count())
                        .thenComparingLong(header -> header.keys().stream()
                                .filter(key -> !key.isEmpty())
                                .count()));
        if (found.isEmpty()) {
            return Optional.empty();
        }
        Header header = Headings.distinct(found.get(), headers, each -> firstRows(pass, each));
        Mapping suggested = Mapping.suggested(header, datedColumn(header, firstRows(pass, header)));
        Set<String> keys = keys(suggested.byHeading());
        Optional<Map<String, String>> before =
                saved.stream().filter(columns -> keys(columns).equals(keys)).reduce((older, newer) -> newer);
        Mapping mapping = before.map(suggested::with).orElse(suggested).with(given.columns());
        if (Stream.of(suggested, mapping)
                .noneMatch(each -> each.has(Meaning.DATE) || each.has(Meaning.DAY) || each.has(Meaning.VISIT_ID))) {
            return Optional.empty();
        }
        TrapTable table = new TrapTable(pass, "trap-table", mapping, null);
        mapping.byHeading().forEach((heading, target) -> {
            if (target.equals("ignore") && (Headings.repeated(heading) || heading.matches("Column \\d+"))) {
                pass.findings()
                        .warn("The column shown as \"" + heading
                                + "\" has no heading of its own, and is ignored. If it holds fish, give it a meaning.");
            }
        });
        Optional<String> lack = mapping.lack();
        if (lack.isPresent() || (before.isEmpty() && !given.columnsAccepted())) {
            pass.findings()
                    .ask(
                            null,
                            lack.orElse("Its columns are new to Riffle.")
                                    + " Check what each is taken to mean. Change one with --column \"HEADING=MEANING\", and confirm them with --accept-columns.");
        } else if (before.isPresent()) {
            pass.findings().note("Its columns are read as they were confirmed for an earlier import.");
        }
        return Optional.of(lack.isPresent() ? table : table.read());
    }

    /** Asks about tables of one file that cannot be told apart by their rows. */
    public static void tellApart(List<TrapTable> ofOneFile) {
        Lookalikes.ask(ofOneFile);
    }

    /** Asks now for the zone that a new site will need, so that it can be given along with the other answers. */
    public void askAhead(Collection<String> heldSites) {
        Set<String> held = heldSites.stream().map(Text::key).collect(Collectors.toSet());
        boolean zoned = given().text(Given.Key.ZONE).isPresent()
                || mapping.has(Meaning.ZONE)
                || rows.stream().anyMatch(InferredSite::statesZone);
        boolean newSite = held.isEmpty()
                || (!agency()
                        && rows.stream()
                                .map(row -> row.place().site())
                                .anyMatch(site -> site != null && !held.contains(Text.key(site))));
        if (newSite && !zoned) {
            InferredSite.askZone(findings());
        }
    }

    public String format() {
        return format;
    }

    public Contents contents() {
        return contents;
    }

    /** What each heading is taken to mean; empty for a format that Riffle knows. */
    public Map<String, String> columns() {
        return format.equals("trap-table") ? mapping.byHeading() : Map.of();
    }

    List<TrapRow> rows() {
        return rows;
    }

    Findings findings() {
        return pass.findings();
    }

    Given given() {
        return pass.given();
    }

    Sheet sheet() {
        return pass.sheet();
    }

    boolean sharesSheetWith(TrapTable other) {
        return sheet().whole().equals(other.sheet().whole());
    }

    Set<String> headings() {
        return Set.copyOf(mapping.header().keys());
    }

    boolean agency() {
        return layout != null;
    }

    private TrapTable read() {
        Consumer<TrapRow> taker = row -> {
            if (rows.size() <= MOST_ROWS) {
                rows.add(row);
            }
        };
        Totals totals = format.equals(HatcheryTable.FORMAT)
                ? HatcheryTable.read(this, pass, mapping.header(), taker)
                : new RowReader(this, pass, mapping, layout == null ? row -> {} : layout.translation()).each(taker);
        if (rows.size() > MOST_ROWS) {
            throw new BadInputException(pass.sheet().name() + " has over " + Format.COUNT.show(MOST_ROWS)
                    + " rows, too many trap records for one import here. Load it in parts.");
        }
        contents = totals.contents();
        return this;
    }

    private static Set<String> keys(Map<String, String> columns) {
        return columns.keySet().stream().map(Header::key).collect(Collectors.toSet());
    }

    private static List<Line> firstRows(Pass pass, Header header) {
        List<Line> sample = new ArrayList<>();
        new Rows(pass, header).eachLine(line -> sample.add(line) && sample.size() < ROWS_SAMPLED);
        return sample;
    }

    private static int datedColumn(Header header, List<Line> sample) {
        return IntStream.range(0, header.keys().size())
                .filter(column -> 2
                                * sample.stream()
                                        .filter(line ->
                                                DATE.matcher(line.cell(column)).matches()
                                                        || RowDates.YEARLESS
                                                                .matcher(line.cell(column))
                                                                .matches())
                                        .count()
                        > sample.size())
                .findFirst()
                .orElse(-1);
    }
}
