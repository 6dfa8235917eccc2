package riffle.companion.table;

import java.io.Writer;
import java.util.List;
import riffle.estimates.season.EvenStratum;
import riffle.files.table.CsvRows;

/** A season as the vectors that BTSPAS's TimeStratPetersenDiagError_fit takes. */
public final class Btspas {
    private Btspas() {}

    /** A stratum that was not fished has NA for its catch, which BTSPAS fills in. */
    public static void write(List<EvenStratum> strata, Writer out) {
        CsvRows csv = new CsvRows(out);
        csv.row(List.of("time", "n1", "m2", "u2", "sampfrac", "start"));
        for (int i = 0; i < strata.size(); i++) {
            EvenStratum stratum = strata.get(i);
            csv.row(List.of(
                    i + 1,
                    stratum.marks(),
                    stratum.recaptured(),
                    stratum.unmarked() == null ? "NA" : stratum.unmarked(),
                    stratum.shareFished(),
                    stratum.start()));
        }
    }
}
