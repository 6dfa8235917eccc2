package riffle.fieldbook.web;

import static java.util.Objects.requireNonNullElse;

import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.UploadedFile;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import riffle.fieldbook.render.Html;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Records;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Body;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Site;

/** Sends pages inside the common frame. */
public final class Pages {
    /** The tabs of a site's pages. */
    public enum Tab {
        COUNT,
        RELEASES,
        SEASON,
        LOG
    }

    record Frame(
            Host host,
            String title,
            @Nullable Entry<Site> site,
            @Nullable Tab tab,
            String body) {}

    public final Host host;
    public final Journal journal;

    public Pages(Host host, Journal journal) {
        this.host = host;
        this.journal = journal;
    }

    /** The body must come from a template, since it is not escaped again. */
    public void show(Context request, String title, String body) {
        show(request, new Frame(host, title, null, null, body));
    }

    public void show(Context request, String title, Html body) {
        show(request, title, Html.of(body));
    }

    /** The file sent in a form's one file field. */
    public static InputStream upload(Context request) {
        return uploads(request).stream()
                .filter(file -> file.size() > 0)
                .findFirst()
                .orElseThrow(() -> new BadInputException("Choose a file first."))
                .content();
    }

    public static List<UploadedFile> uploads(Context request) {
        if (request.req().getContentLengthLong() > FormLimits.LARGEST_UPLOAD_BYTES) {
            throw new ContentTooLargeResponse();
        }
        return request.uploadedFiles();
    }

    public void show(Context request, String title, @Nullable Entry<Site> site, @Nullable Tab tab, Html body) {
        show(request, new Frame(host, title, site, tab, Html.of(body)));
    }

    /** The entry that the path names. */
    public static <T extends Body> Entry<T> entry(Context request, Records records, Class<T> kind) {
        return records.find(RecordId.parse(request.pathParam("id")), kind).orElseThrow(NotFoundResponse::new);
    }

    public static Entry<Site> siteOf(Records records, Entry<?> entry) {
        return records.within(entry.id(), Site.class).orElseThrow(NotFoundResponse::new);
    }

    public static boolean wantsJson(Context request) {
        return request.path().startsWith("/api/")
                || requireNonNullElse(request.header("Accept"), "").startsWith("application/json");
    }

    /** Answers a poll with "no content" if its {@code seen} is still the state of things. */
    public static boolean unchanged(Context request, String state) {
        boolean same = state.equals(request.queryParam("seen"));
        if (same) {
            request.status(HttpStatus.NO_CONTENT);
        }
        return same;
    }

    private void show(Context request, Frame frame) {
        request.html(Html.of((out, hook) -> JteframeGenerated.render(out, hook, frame, journal.now())));
    }
}
