package riffle.companion.fleet;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.List;
import riffle.companion.access.AccessPages;
import riffle.companion.access.Gate;
import riffle.companion.access.Role;
import riffle.fieldbook.web.Door;
import riffle.fieldbook.web.Pages;
import riffle.protocol.journal.Journal;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;

/** The part of Review where an admin accepts or rejects stray records and unproved bundles. */
public record HeldPages(Journal journal, BundleLoader loader, StationPages stations, Pages pages) {
    public static final String PATH = "/review/held";

    public void route(RoutesConfig routes) {
        routes.get("/review/held", this::show);
        routes.post("/review/held/records", AccessPages.forAdmins(this::decideRecords));
        routes.post("/review/held/bundles/{id}", AccessPages.forAdmins(this::decideBundle));
    }

    private void show(Context request) {
        List<StrayEntries> groups = journal.read(records -> StrayEntries.waiting(records, Long.MAX_VALUE));
        long through = groups.stream()
                .flatMap(group -> group.strays().stream())
                .mapToLong(stray -> stray.position())
                .max()
                .orElse(0);
        pages.show(
                request,
                "Held records",
                (out, hook) -> JteheldGenerated.render(
                        out,
                        hook,
                        groups,
                        stations.enrolments().all(),
                        through,
                        new HeldBundles(journal.folder()).all(),
                        Gate.account(request).role().includes(Role.ADMIN),
                        !Gate.account(request).name().isEmpty()));
    }

    /** The form names the last record that its page showed, so that one which has arrived since is not decided unseen. */
    private void decideRecords(Context request) {
        boolean accept = accepts(request);
        String entry = Door.field(request, "entry");
        String through = Door.field(request, "through");
        if (!through.matches("\\d{1,18}")) {
            throw new BadInputException("That form is incomplete. Open the page again.");
        }
        journal.write(decider(request), null, pen -> {
            List<RecordId> chosen = StrayEntries.waiting(pen.records(), Long.parseLong(through)).stream()
                    .filter(group ->
                            entry.equals("all") || group.entry().toString().equals(entry))
                    .flatMap(group -> group.strays().stream())
                    .map(stray -> stray.record().id())
                    .toList();
            return pen.decide(chosen, accept, Door.field(request, "why"));
        });
        request.redirect(PATH, HttpStatus.SEE_OTHER);
    }

    private void decideBundle(Context request) throws IOException {
        String id = request.pathParam("id");
        String why = Door.field(request, "why");
        if (accepts(request)) {
            stations.showLoaded(request, pages, loader.accept(id, decider(request), why));
        } else {
            loader.reject(id, decider(request), why);
            request.redirect(PATH, HttpStatus.SEE_OTHER);
        }
    }

    private static boolean accepts(Context request) {
        return switch (Door.field(request, "decision")) {
            case "accept" -> true;
            case "reject" -> false;
            default -> throw new BadInputException("Choose to accept or to reject.");
        };
    }

    private static String decider(Context request) {
        String name = Text.optionalName("Your name", Door.by(request));
        if (name == null) {
            throw new BadInputException("Give your name or initials, so that the decision can be traced.");
        }
        return name;
    }
}
