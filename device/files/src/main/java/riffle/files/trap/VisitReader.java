package riffle.files.trap;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import riffle.files.table.Findings;
import riffle.files.table.Moment;
import riffle.files.table.Times;
import riffle.protocol.record.BadInputException;
import riffle.protocol.trap.Conditions;
import riffle.protocol.trap.Visit;

/** Reads what a row says of a visit, and of the river. */
final class VisitReader {
    private static final double CMS_PER_CFS = 0.028316846592;
    private static final double LITRES_PER_GALLON = 3.785411784;

    private final Times times;
    private final Temperatures temperatures;

    VisitReader(Times times, Temperatures temperatures) {
        this.times = times;
        this.temperatures = temperatures;
    }

    /** {@code note} is null where the row's note is about its fish. */
    TrapRow.Seen visit(Cells row, Moment time, TrapRow.Knows knows, @Nullable String note) {
        String said = row.text(Meaning.STATUS);
        Optional<Visit.Status> known = said == null ? Optional.empty() : Vocabulary.status(said);
        if (said != null && known.isEmpty()) {
            row.warn("the trap's status, \"" + Findings.quote(said)
                    + "\", is kept as its reason. Riffle takes the trap to have fished.");
        }
        Boolean fishing = row.yesOrNo(Meaning.FISHING);
        // Riffle's own export gives both, and its hours are rounded and leave out stalls.
        Double hours = row.has(Meaning.FISHING_SINCE) ? null : row.measure(Meaning.HOURS_FISHED, 0, 24 * 31);
        Visit.Status status = Boolean.FALSE.equals(fishing) || (hours != null && hours == 0)
                ? Visit.Status.NOT_FISHING
                : known.orElse(fishing != null && said == null ? Visit.Status.WORKING : Visit.Status.NOT_RECORDED);
        Double turns = row.measure(Meaning.CONE_TURNS, 0, 10_000_000);
        String since = row.text(Meaning.FISHING_SINCE);
        String end = row.text(Meaning.END);
        return new TrapRow.Seen(
                knows,
                new Visit(
                        TrapRow.NOWHERE,
                        null,
                        null,
                        status,
                        known.isEmpty() && said != null ? said : row.text(Meaning.REASON),
                        row.measure(Meaning.CONE_RPM, 0, 100),
                        turns == null ? null : (int) Math.round(turns),
                        row.yes(Meaning.HALF_CONE),
                        conditions(row),
                        row.text(Meaning.CREW),
                        note),
                since == null ? null : optional(row, () -> times.read(since, row.text(Meaning.FISHING_SINCE_TIME))),
                hours,
                end == null
                        ? null
                        : optional(row, () -> RowDates.timeOn(times, time.date().toString(), end)),
                row.yesOrNo(Meaning.LEFT_FISHING),
                row.yesOrNo(Meaning.FISH_COUNTED),
                row.measure(Meaning.END_CONE_RPM, 0, 100),
                row.text(Meaning.END_NOTE));
    }

    Conditions conditions(Cells row) {
        return new Conditions(
                temperatures.celsius(row),
                metric(row, 100_000, Map.of(Meaning.FLOW_CMS, 1.0, Meaning.FLOW_CFS, CMS_PER_CFS)),
                metric(row, 50, Map.of(Meaning.SECCHI_M, 1.0, Meaning.SECCHI_CM, 0.01, Meaning.SECCHI_FT, 0.3048)),
                row.measure(Meaning.TURBIDITY_NTU, 0, 100_000),
                metric(row, 100_000, Map.of(Meaning.DEBRIS_LITRES, 1.0, Meaning.DEBRIS_GALLONS, LITRES_PER_GALLON)));
    }

    /** From whichever of these columns the table has, each with what turns it into the metric unit. */
    static @Nullable Double metric(Cells row, double most, Map<Meaning, Double> factors) {
        for (Map.Entry<Meaning, Double> unit : new TreeMap<>(factors).entrySet()) {
            Double value = row.measure(unit.getKey(), 0, Math.floor(most / unit.getValue()));
            if (value != null) {
                return BigDecimal.valueOf(value * unit.getValue())
                        .round(new MathContext(12))
                        .doubleValue();
            }
        }
        return null;
    }

    private static @Nullable Moment optional(Cells row, Supplier<Moment> time) {
        try {
            return time.get();
        } catch (BadInputException e) {
            row.warn("a time other than the visit's own cannot be read, and is left blank.");
            return null;
        }
    }
}
