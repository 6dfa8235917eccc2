package riffle.estimates.adult;

import java.time.LocalDate;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.Text;
import riffle.protocol.tagging.AdultRow;

/** The rows of an adult study's tables, as the estimators read them. An empty cell is null, or zero where that is what it means. */
final class TypedRows {
    private TypedRows() {}

    /** @param seen null where the fish were counted by section */
    record Survey(
            LocalDate date,
            boolean used,
            @Nullable Seen seen,
            @Nullable Integer tagsPresent,
            @Nullable Double visibility,
            @Nullable Double discharge) {
        static Survey of(AdultRow row) {
            return new Survey(
                    row.date("date"),
                    !row.text("use").equals("no"),
                    row.has("untagged_seen") ? Seen.of(row) : null,
                    row.has("tags_present") ? row.count("tags_present") : null,
                    optional(row, "visibility_m"),
                    optional(row, "discharge_m3s"));
        }
    }

    record Seen(int untagged, int tagged) {
        static Seen of(AdultRow row) {
            return new Seen(row.count("untagged_seen"), row.count("tagged_seen"));
        }
    }

    /** Its section and species are in the form in which names are compared. */
    record SectionCount(
            LocalDate date,
            String section,
            String species,
            Seen seen,
            @Nullable Double visibility) {
        static SectionCount of(AdultRow row) {
            return new SectionCount(
                    row.date("date"),
                    Text.key(row.text("section")),
                    Text.key(row.text("species")),
                    Seen.of(row),
                    optional(row, "visibility_m"));
        }
    }

    record Angling(LocalDate end, double hours, int wild, int hatchery) {
        static Angling of(AdultRow row) {
            return new Angling(
                    row.date(row.has("end") ? "end" : "start"),
                    row.has("hours") ? row.number("hours") : 0,
                    row.count("wild"),
                    row.count("hatchery"));
        }
    }

    /** A tag found by mobile tracking, inside or outside the survey area. */
    record Find(LocalDate date, boolean inside) {
        static Find of(AdultRow row) {
            return new Find(row.date("date"), !row.text("found").equals("outside"));
        }
    }

    /** What a reviewer decided of a fish. */
    record Decision(LocalDate date, Kind kind) {
        enum Kind {
            ENTERED,
            DEPARTED,
            PRESENT,
            ABSENT,
            LOST,
            ENTRY_UNKNOWN,
            DEPARTURE_UNKNOWN
        }

        static Decision of(AdultRow row) {
            return new Decision(
                    row.date("date"),
                    Kind.valueOf(row.text("decision").replace(' ', '_').toUpperCase(Locale.ROOT)));
        }
    }

    private static @Nullable Double optional(AdultRow row, String key) {
        return row.has(key) ? row.number(key) : null;
    }
}
