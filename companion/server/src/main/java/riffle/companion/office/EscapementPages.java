package riffle.companion.office;

import static java.util.Objects.requireNonNullElse;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.util.Map;
import riffle.analyses.escapement.AdultFiles;
import riffle.companion.runs.RunPages;
import riffle.fieldbook.web.Pages;
import riffle.files.table.Given;
import riffle.models.escapement.Escapement;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.tagging.AdultStudy;

/** The parts of an adult study's pages that only the companion has: loading its tables, and its full report. */
record EscapementPages(Journal journal) {
    void route(RoutesConfig routes, Pages pages) {
        routes.get("/adults/{id}/escapement", request -> request.redirect(latest(request, "page")));
        routes.get("/adults/{id}/escapement.json", request -> request.redirect(latest(request, "json")));
        routes.post("/adults/{id}/load", request -> {
            Entry<AdultStudy> study = journal.read(records -> study(request, records));
            new TableUpload(journal, pages)
                    .load(
                            request,
                            study.id(),
                            "/adults/",
                            (pen, files, say) -> AdultFiles.load(pen, study, files, Given.NOTHING, say));
        });
    }

    private static Entry<AdultStudy> study(Context request, Records records) {
        return records.find(RecordId.parse(request.pathParam("id")), AdultStudy.class)
                .orElseThrow(NotFoundResponse::new);
    }

    private String latest(Context request, String form) {
        Map<String, String> options = Map.of(
                "year",
                requireNonNullElse(request.queryParam("year"), ""),
                "years",
                "pooled".equals(request.queryParam("years")) ? "pooled" : "");
        return RunPages.latest(
                Escapement.MODEL,
                journal.read(records -> study(request, records)).id(),
                options,
                form);
    }
}
