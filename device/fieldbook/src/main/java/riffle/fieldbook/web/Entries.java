package riffle.fieldbook.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import java.math.BigDecimal;
import java.net.URLEncoder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Format;
import riffle.estimates.season.FigureOptions;
import riffle.protocol.imported.Import;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Body;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;
import riffle.protocol.tagging.AdultRow;
import riffle.protocol.tagging.AdultStudy;
import riffle.protocol.tagging.AdultTable;
import riffle.protocol.tagging.SetUpRow;
import riffle.protocol.tagging.SetUpTable;
import riffle.protocol.tagging.TagStudy;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.HatcheryRelease;
import riffle.protocol.trap.MethodChoice;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.RunTiming;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Stall;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.Verdict;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.VisitEnd;

/** How an entry is named in a list, and where it lives. */
public final class Entries {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("d MMM yyyy, HH:mm", Locale.ENGLISH);

    private static final DateTimeFormatter ZONED = DateTimeFormatter.ofPattern("d MMM yyyy, HH:mm z", Locale.ENGLISH);

    private Entries() {}

    public static String home(Entry<?> entry) {
        Body body = entry.body();
        if (body instanceof Catch || body instanceof VisitEnd) {
            return "/visits/" + body.parent();
        }
        if (body instanceof TagStudy) {
            return entry.withdrawn() ? "/studies" : "/studies/" + entry.id();
        }
        if (body instanceof SetUpRow row) {
            return row.table() == SetUpTable.REVIEW
                    ? trackPath(row.study(), row.text("tag"))
                    : "/studies/" + row.study() + "/tables/" + Text.code(row.table());
        }
        if (body instanceof AdultStudy) {
            return entry.withdrawn() ? "/adults" : "/adults/" + entry.id();
        }
        if (body instanceof AdultRow row) {
            return row.table() == AdultTable.REVIEW
                    ? adultTrackPath(row.study(), row.text("tag"), row.date("date"))
                    : adultTablePath(row.study(), row.table());
        }
        if (body instanceof Verdict) {
            return "/review";
        }
        if (body instanceof MethodChoice) {
            return "/sites/" + body.parent() + "/method";
        }
        if (body instanceof Stall) {
            return "/entries/" + entry.id();
        }
        if (body instanceof Release || body instanceof HatcheryRelease) {
            return "/sites/" + body.parent() + "/releases";
        }
        if (body instanceof Visit) {
            return entry.withdrawn() ? "/traps/" + body.parent() : "/visits/" + entry.id();
        }
        return (body instanceof Trap && !entry.withdrawn()) ? "/traps/" + entry.id() : "/sites";
    }

    /** Where to go once it is saved: back to a site's review, if that is where the user came from. */
    static String after(Context request, Records records, RecordId id) {
        Entry<Body> entry = records.find(id).orElseThrow();
        Optional<Entry<Site>> site = records.within(id, Site.class);
        if (site.isEmpty() || !(entry.body() instanceof Verdict || "review".equals(request.queryParam("from")))) {
            return home(entry);
        }
        Site place = site.get().body();
        return "/sites/" + site.get().id() + "/review"
                + records.within(id, Visit.class)
                        .map(visit -> "?season=" + place.season(place.trapDay(Visit.began(visit))))
                        .orElse("");
    }

    public static String describe(Body body) {
        if (body instanceof Catch caught) {
            return Format.COUNT.show(caught.count()) + " " + describe(caught.fish())
                    + (caught.forkLengthMm() == null
                            ? ""
                            : ", "
                                    + BigDecimal.valueOf(caught.forkLengthMm())
                                            .stripTrailingZeros()
                                            .toPlainString() + " mm")
                    + (caught.dead() == 0 ? "" : ", " + caught.dead() + " dead")
                    + (caught.plusCount() ? ", plus count" : "")
                    + (caught.upstream() ? ", upstream" : "");
        }
        if (body instanceof Release release) {
            return Format.COUNT.show(release.released()) + " " + describe(release.fish()) + ", released"
                    + (release.leftOut() == null ? "" : " (left out: " + release.leftOut() + ")");
        }
        if (body instanceof HatcheryRelease group) {
            return Format.COUNT.show(group.released()) + " hatchery " + group.species() + ", "
                    + Format.COUNT.show(group.clipped()) + " clipped"
                    + (group.place() == null ? "" : ", at " + group.place());
        }
        if (body instanceof TagStudy study) {
            return "study " + study.name();
        }
        if (body instanceof SetUpRow row) {
            return row.table().identifyingColumns() == 0
                    ? row.table().label
                    : row.text(row.table().columns().get(0).key());
        }
        if (body instanceof AdultStudy study) {
            return "study " + study.name();
        }
        if (body instanceof AdultRow row) {
            return row.table() == AdultTable.COUNTS
                    ? "Section " + row.text("section") + ", " + row.text("species") + ", "
                            + Format.withYear(row.date("date"))
                    : row.name();
        }
        if (body instanceof Verdict verdict) {
            return verdict.finding();
        }
        if (body instanceof Import loaded) {
            return "import of " + Format.counted(loaded.files().size(), "file", "files");
        }
        if (body instanceof MethodChoice choice) {
            return FigureOptions.methods().getOrDefault(choice.method(), choice.method()) + ", for "
                    + (choice.season() == null ? "every season" : "the season of " + choice.season());
        }
        if (body instanceof RunTiming) {
            return "fit of run timing";
        }
        if (body instanceof Study study) {
            return "study " + study.name();
        }
        if (body instanceof Site site) {
            return "site " + site.name();
        }
        if (body instanceof Trap trap) {
            return trap.name();
        }
        if (body instanceof Stall stall) {
            return stall.seconds() == null
                    ? "cone stall, not yet ended"
                    : "cone stall of " + Format.counted(Math.round(stall.seconds() / 60.0), "minute", "minutes");
        }
        return body instanceof Visit ? "start of visit" : body instanceof VisitEnd ? "end of visit" : "station record";
    }

    public static String describe(Fish fish) {
        return fish.species()
                + (fish.lifeStage() == null ? "" : " " + Text.words(fish.lifeStage()))
                + (fish.run() == null ? "" : ", " + fish.run() + " run")
                + (fish.origin() == null ? "" : ", " + Text.words(fish.origin()))
                + (Boolean.TRUE.equals(fish.adiposeClipped()) ? ", clipped" : "")
                + (fish.mark() == null ? "" : ", marked " + fish.mark());
    }

    public static String time(Instant time, ZoneId zone) {
        return TIME.format(time.atZone(zone));
    }

    /** In this machine's zone, for what belongs to no site: "3 May 2025, 09:30 PDT". */
    public static String moment(@Nullable Instant time) {
        return time == null ? "–" : ZONED.format(time.atZone(ZoneId.systemDefault()));
    }

    /** The entry just saved, if the address names one that the journal really holds. */
    public static Optional<Entry<Body>> saved(Context request, Records records) {
        return Optional.ofNullable(request.queryParam("saved"))
                .map(RecordId::parse)
                .flatMap(records::find);
    }

    public static String adultTablePath(RecordId study, AdultTable table) {
        return "/adults/" + study + "/tables/" + Text.code(table);
    }

    /** Any date of a season picks out the fish that carried the tag then. */
    public static String adultTrackPath(RecordId study, String tag, LocalDate date) {
        return "/adults/" + study + "/track?tag=" + URLEncoder.encode(tag, UTF_8) + "&on=" + date;
    }

    public static String trackPath(RecordId study, String tag) {
        return "/studies/" + study + "/track?tag=" + URLEncoder.encode(tag, UTF_8);
    }
}
