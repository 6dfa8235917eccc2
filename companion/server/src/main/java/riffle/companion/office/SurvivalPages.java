package riffle.companion.office;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.util.Map;
import riffle.analyses.survival.StudyFiles;
import riffle.companion.runs.RunPages;
import riffle.fieldbook.web.Pages;
import riffle.files.table.Given;
import riffle.models.survival.Survival;
import riffle.protocol.journal.Journal;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.tagging.TagStudy;

/** The parts of a telemetry study's pages that only the companion has: loading its tables, and its report. */
record SurvivalPages(Journal journal) {
    void route(RoutesConfig routes, Pages pages) {
        routes.get(
                "/studies/{id}/survival",
                request -> request.redirect(
                        RunPages.latest(Survival.MODEL, study(request).id(), Map.of(), "page")));
        routes.get(
                "/studies/{id}/survival.json",
                request -> request.redirect(
                        RunPages.latest(Survival.MODEL, study(request).id(), Map.of(), "json")));
        routes.post("/studies/{id}/load", request -> {
            Entry<TagStudy> study = study(request);
            Given zone = Given.NOTHING.with(Given.Key.ZONE, study.body().zone().getId());
            new TableUpload(journal, pages)
                    .load(
                            request,
                            study.id(),
                            "/studies/",
                            (pen, files, say) -> StudyFiles.load(pen, study, files, zone, Map.of(), say));
        });
    }

    private Entry<TagStudy> study(Context request) {
        return journal.read(records -> records.find(RecordId.parse(request.pathParam("id")), TagStudy.class))
                .orElseThrow(NotFoundResponse::new);
    }
}
