package riffle.fieldbook.telemetry;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.NotFoundResponse;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.ModelOption;
import riffle.estimates.result.Result;
import riffle.estimates.telemetry.Course;
import riffle.estimates.telemetry.Flag;
import riffle.estimates.telemetry.Hearings;
import riffle.estimates.telemetry.Stay;
import riffle.estimates.telemetry.StoredStudy;
import riffle.estimates.telemetry.TaggedFish;
import riffle.estimates.telemetry.Track;
import riffle.estimates.telemetry.TrackChart;
import riffle.estimates.telemetry.TrackDisplay;
import riffle.estimates.telemetry.Tracks;
import riffle.fieldbook.form.SetUpRowForm;
import riffle.fieldbook.render.ResultHtml;
import riffle.fieldbook.web.Entries;
import riffle.fieldbook.web.FormView;
import riffle.fieldbook.web.Pages;
import riffle.fieldbook.web.Submissions;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Records;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;
import riffle.protocol.tagging.SetUpRow;
import riffle.protocol.tagging.SetUpTable;
import riffle.protocol.tagging.TagStudy;

/** A reviewer's pages: what cleaning made of each fish's detections, and the form that overrules it. */
public final class TrackPages {
    /** A fish in the list. {@code remarks} is blank where cleaning had nothing to say. */
    record Listed(TaggedFish fish, String history, String remarks, boolean reviewed) {}

    private record Cleaned(RecordId study, long position, List<SetUpRow> rows, Hearings hearings, Tracks tracks) {
        /** A record adds or undoes at most one row. So if decisions account for every new record, none is a detection. */
        boolean onlyReviewedSince(long now, List<SetUpRow> held) {
            return Math.abs(held.size() - rows.size()) == now - position
                    && withoutReview(held).equals(withoutReview(rows));
        }

        private static List<SetUpRow> withoutReview(List<SetUpRow> rows) {
            return rows.stream().filter(row -> row.table() != SetUpTable.REVIEW).toList();
        }
    }

    private static final String TRACKS = "tracks";
    private static final int MOST_LISTED = 1000;

    private final Pages pages;
    private @Nullable Cleaned last;

    public TrackPages(Pages pages) {
        this.pages = pages;
    }

    public void route(RoutesConfig routes, Submissions forms) {
        routes.get("/studies/{id}/fish", cleaned(forms.get(this::list)));
        routes.get("/studies/{id}/track", cleaned(forms.get(this::track)));
        routes.post("/studies/{id}/track", cleaned(forms.post(this::track, (request, pen) -> {
            Submissions.requireReviewer(request);
            return Submissions.add(request, pen, form(request, pen.records()));
        })));
    }

    /** No decision makes a repeat count, or a detection before release or outside every deployment. */
    static boolean overrulable(Stay stay) {
        return !EnumSet.of(Flag.DUPLICATE, Flag.BEFORE_RELEASE, Flag.NOT_DEPLOYED)
                .contains(stay.flag());
    }

    /** Reading every detection takes long, so it is done on a connection of its own, before the journal's lock is taken. */
    private Handler cleaned(Handler page) {
        return request -> {
            request.attribute(TRACKS, tracks(request));
            page.handle(request);
        };
    }

    private synchronized Tracks tracks(Context request) {
        Path folder = pages.host
                .office()
                .orElseThrow(() -> new BadInputException(
                        "Tracks are reviewed at the companion, which holds every receiver's detections."));
        return Journal.readFrom(folder, records -> {
            RecordId id = Pages.entry(request, records, TagStudy.class).id();
            long position = records.observations().position();
            Cleaned known = last != null && last.study().equals(id) ? last : null;
            if (known != null && known.position() == position) {
                return known.tracks();
            }
            List<SetUpRow> rows = records.setUp(id);
            StoredStudy held = new StoredStudy(rows);
            held.requireWhole();
            Hearings hearings = known != null && known.onlyReviewedSince(position, rows)
                    ? known.hearings()
                    : gathered(records, held);
            Tracks tracks = hearings.cleaned(held.filters(), held.study().overrulings());
            last = new Cleaned(id, position, rows, hearings, tracks);
            return tracks;
        });
    }

    private static Hearings gathered(Records records, StoredStudy held) {
        Hearings hearings = new Hearings(held.study());
        records.observations().eachDetection(made -> hearings.add(made.body(), made.detail()));
        return hearings;
    }

    private void list(Context request, Records records, FormView.Attempt attempt) {
        Entry<TagStudy> study = Pages.entry(request, records, TagStudy.class);
        Tracks tracks = requireNonNull(request.attribute(TRACKS));
        List<Integer> occasions = tracks.occasions();
        Set<String> reviewed = tracks.study().overrulings().stream()
                .map(ruling -> Text.key(ruling.tag()))
                .collect(Collectors.toSet());
        String sought = Text.key(requireNonNullElse(request.queryParam("find"), ""));
        List<Listed> fish = tracks.all().stream()
                .filter(track -> Text.key(track.fish().tag()).contains(sought))
                .map(track -> new Listed(
                        track.fish(),
                        tracks.history(track, occasions),
                        remarks(track),
                        reviewed.contains(Text.key(track.fish().tag()))))
                .sorted(Comparator.comparing((Listed each) -> each.remarks().isEmpty())
                        .thenComparing(Listed::reviewed))
                .toList();
        Result.Builder summary = new Result.Builder("tracks", study.body().name() + ": tracks");
        TrackDisplay.warnings(tracks).forEach(summary::warn);
        TrackDisplay.addTo(summary, tracks);
        Result result = summary.build();
        pages.show(
                request,
                "Review",
                (out, hook) -> JtefishGenerated.render(
                        out,
                        hook,
                        study,
                        fish.subList(0, Math.min(MOST_LISTED, fish.size())),
                        tracks.all().size(),
                        sought,
                        result.reworded(ModelOption::inWords).warnings(),
                        result.tables().stream()
                                .filter(table -> table.key().equals("cleaning"))
                                .toList()));
    }

    private void track(Context request, Records records, FormView.Attempt attempt) {
        Entry<TagStudy> study = Pages.entry(request, records, TagStudy.class);
        Tracks tracks = requireNonNull(request.attribute(TRACKS));
        Track track = tracks.all().stream()
                .filter(each -> Text.key(each.fish().tag()).equals(Text.key(tag(request))))
                .findFirst()
                .orElseThrow(NotFoundResponse::new);
        Course course = tracks.study().course();
        pages.show(
                request,
                track.fish().tag(),
                (out, hook) -> JtetrackGenerated.render(
                        out,
                        hook,
                        study,
                        track,
                        course,
                        tracks.history(track, tracks.occasions()),
                        ResultHtml.chart(TrackChart.of(track, course)),
                        records.latest(study.id(), SetUpRow.class, Integer.MAX_VALUE).stream()
                                .filter(row -> row.body().table() == SetUpTable.REVIEW
                                        && Text.key(row.body().text("tag")).equals(Text.key(tag(request))))
                                .toList(),
                        attempt.view(
                                Entries.trackPath(study.id(), track.fish().tag()),
                                form(request, records).fields().stream()
                                        .filter(field -> !field.name().equals("tag"))
                                        .toList(),
                                "Save decision"),
                        Entries.saved(request, records)));
    }

    /** A link beside a stay fills in its station and times. */
    private static SetUpRowForm form(Context request, Records records) {
        Map<String, String> begun = new HashMap<>(Map.of("tag", tag(request)));
        Stream.of("decision", "station")
                .forEach(key -> Optional.ofNullable(request.queryParam(key)).ifPresent(value -> begun.put(key, value)));
        Stream.of("from", "to")
                .forEach(key -> Optional.ofNullable(request.queryParam(key))
                        .filter(value -> value.matches("\\d{1,10}"))
                        .ifPresent(seconds -> begun.put(
                                key + "_utc",
                                Instant.ofEpochSecond(Long.parseLong(seconds)).toString())));
        return new SetUpRowForm(records, Pages.entry(request, records, TagStudy.class), SetUpTable.REVIEW, begun);
    }

    private static String tag(Context request) {
        return requireNonNullElse(request.queryParam("tag"), "");
    }

    /** A repeat needs no one's eye. */
    private static String remarks(Track track) {
        return track.stays().stream()
                .map(Stay::flag)
                .filter(flag -> flag != Flag.NONE && flag != Flag.DUPLICATE)
                .distinct()
                .sorted()
                .map(Text::words)
                .collect(Collectors.joining(", "));
    }
}
