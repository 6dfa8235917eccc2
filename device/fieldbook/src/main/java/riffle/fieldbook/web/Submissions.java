package riffle.fieldbook.web;

import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import riffle.fieldbook.form.Answers;
import riffle.fieldbook.form.Form;
import riffle.fieldbook.form.UnlikelyEntry;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Json;
import riffle.protocol.journal.Pen;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;
import riffle.protocol.sqlite.StorageException;

/** Turns a sent form into records. The answer comes only after the commit, and a form sent twice is stored once. */
public final class Submissions {
    private static final Logger LOG = LoggerFactory.getLogger(Submissions.class);

    private final Journal journal;

    public Submissions(Journal journal) {
        this.journal = journal;
    }

    /** Shows a page with its form untouched. */
    public Handler get(FormView.Page page) {
        return request -> show(request, page, FormView.Attempt.NONE);
    }

    /** Saves, then goes to the page on which the entry appears; or shows {@code page} again with the cause. */
    public Handler post(FormView.Page page, BiFunction<Context, Pen, RecordId> save) {
        return request -> {
            // Read first: a slow phone must not hold the journal's lock.
            String key = key(request, request.formParamMap());
            try {
                if (requireNonNullElse(request.contentType(), "").contains("json")) {
                    throw new BadInputException("Send the fields form-encoded, as a browser does, and not as JSON.");
                }
                RecordId id = journal.write(Door.by(request), key, pen -> save.apply(request, pen));
                if (Pages.wantsJson(request)) {
                    request.contentType("application/json").result(Json.write(Map.of("id", id)));
                } else {
                    String home = journal.read(records -> Entries.after(request, records, id));
                    request.redirect(home + (home.contains("?") ? "&" : "?") + "saved=" + id, HttpStatus.SEE_OTHER);
                }
            } catch (BadInputException | UnlikelyEntry e) {
                refuse(
                        request,
                        page,
                        HttpStatus.BAD_REQUEST,
                        "Not saved. " + e.getMessage(),
                        e instanceof UnlikelyEntry);
            } catch (StorageException e) {
                LOG.error("An entry was not saved: {}", e.getMessage());
                refuse(
                        request,
                        page,
                        HttpStatus.SERVICE_UNAVAILABLE,
                        "Not saved. Write it on paper. " + e.getMessage(),
                        false);
            }
        };
    }

    public static RecordId add(Context request, Pen pen, Form form) {
        return pen.add(form.read(new Answers(form.fields(), request.formParamMap()).understood(), pen));
    }

    public static void requireReviewer(Context request) {
        if (requireNonNullElse(request.formParam("reviewer"), "").isBlank()) {
            throw new BadInputException("Give your name or initials, so that the decision can be traced.");
        }
    }

    /** The answers are part of the key, so a form that was gone back to and changed is a new entry, not a repeat. */
    private static @Nullable String key(Context request, Map<String, List<String>> sent) {
        String key = request.formParam("key");
        return (key == null || key.isBlank())
                ? null
                : Text.digest(request.path() + Json.write(new TreeMap<>(sent))).substring(0, 24);
    }

    private void refuse(Context request, FormView.Page page, HttpStatus status, String error, boolean confirmable) {
        request.status(status);
        if (Pages.wantsJson(request)) {
            request.contentType("application/json")
                    .result(Json.write(
                            Map.of("error", error + (confirmable ? " If so, send it again with confirmed=yes." : ""))));
        } else {
            show(request, page, new FormView.Attempt(request.formParamMap(), error, confirmable));
        }
    }

    private void show(Context request, FormView.Page page, FormView.Attempt attempt) {
        journal.read(records -> {
            page.show(request, records, attempt);
            return true;
        });
    }
}
