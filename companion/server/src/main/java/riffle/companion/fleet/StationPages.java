package riffle.companion.fleet;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import riffle.companion.access.AccessPages;
import riffle.companion.access.Gate;
import riffle.fieldbook.web.Door;
import riffle.fieldbook.web.Pages;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Records;
import riffle.protocol.sqlite.StorageException;
import riffle.protocol.sync.Bundle;

/** The list of stations, their enrolment, and the bundles carried from them. */
public record StationPages(Journal journal, Enrolments enrolments, Fleet fleet, Supplier<List<String>> alarmsHere) {
    public void route(RoutesConfig routes, Pages pages) {
        routes.get(
                "/stations",
                request -> pages.show(
                        request,
                        "Stations",
                        (out, hook) -> JtestationsGenerated.render(
                                out,
                                hook,
                                fleet.members(),
                                alarmsHere.get(),
                                fleet.backupState(),
                                journal.read(Records::studiesForStations),
                                Waiting.in(journal).any(),
                                Gate.account(request).role(),
                                Objects.toString(enrolments.addressFor(null).getRawAuthority()))));
        routes.post("/stations", AccessPages.forAdmins(request -> {
            String name = Door.field(request, "name").strip();
            String address = Door.field(request, "address").strip();
            String settings = enrolments.enroll(
                    name,
                    Door.field(request, "study"),
                    enrolments.addressFor(address.isEmpty() ? null : address),
                    Door.field(request, "replace").equals("yes"));
            pages.show(
                    request,
                    "Enrolled",
                    (out, hook) -> JteenrolledGenerated.render(out, hook, name, settings, enrolments.outside()));
        }));
        routes.post("/stations/{name}/revoke", AccessPages.forAdmins(request -> {
            enrolments.revoke(request.pathParam("name"));
            request.redirect("/stations", HttpStatus.SEE_OTHER);
        }));
        routes.post("/bundle", request -> loadBundle(request, pages));
    }

    /** The receipt rides in the page, so nothing need be kept here until it is fetched. */
    void showLoaded(Context request, Pages pages, Bundle.Loaded loaded) throws IOException {
        ByteArrayOutputStream receipt = new ByteArrayOutputStream();
        enrolments.answer(journal, loaded, receipt);
        pages.show(
                request,
                loaded.setAside() == null ? "Bundle loaded" : "Bundle held",
                (out, hook) -> JtebundleGenerated.render(
                        out,
                        hook,
                        loaded,
                        Base64.getEncoder().encodeToString(receipt.toByteArray()),
                        Waiting.in(journal).inWords()));
    }

    private void loadBundle(Context request, Pages pages) {
        try (InputStream file = Pages.upload(request)) {
            showLoaded(request, pages, enrolments.load(journal, file));
        } catch (IOException | StorageException e) {
            Door.turnAway(
                    request, HttpStatus.SERVICE_UNAVAILABLE, "The station still has every record. " + e.getMessage());
        }
    }
}
