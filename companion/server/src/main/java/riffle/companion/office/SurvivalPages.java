package riffle.companion.office;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import riffle.companion.runs.Model;
import riffle.companion.runs.RunPages;
import riffle.companion.table.StudyFiles;
import riffle.fieldbook.render.Templates;
import riffle.fieldbook.web.Pages;
import riffle.files.table.Given;
import riffle.protocol.journal.Journal;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.tagging.TagStudy;

/** The parts of a telemetry study's pages that only the companion has: loading its tables, and its report. */
record SurvivalPages(Journal journal) {
    void route(RoutesConfig routes, Pages pages, Templates templates) {
        routes.get(
                "/studies/{id}/survival",
                request -> request.redirect(
                        RunPages.latest(Model.SURVIVAL, study(request).id(), Map.of(), "page")));
        routes.get(
                "/studies/{id}/survival.json",
                request -> request.redirect(
                        RunPages.latest(Model.SURVIVAL, study(request).id(), Map.of(), "json")));
        routes.post("/studies/{id}/load", request -> {
            List<String> said = load(request);
            pages.show(
                    request,
                    "Tables loaded",
                    templates.render(
                            "office/tablesLoaded",
                            Map.of("back", "/studies/" + study(request).id(), "said", said)));
        });
    }

    private Entry<TagStudy> study(Context request) {
        return journal.read(records -> records.find(RecordId.parse(request.pathParam("id")), TagStudy.class))
                .orElseThrow(NotFoundResponse::new);
    }

    private List<String> load(Context request) {
        Entry<TagStudy> study = study(request);
        List<StudyFiles.Offered> files = Pages.uploads(request).stream()
                .filter(file -> file.size() > 0)
                .map(file -> new StudyFiles.Offered(file.filename(), file::content))
                .toList();
        List<String> said = new ArrayList<>();
        journal.write(null, null, pen -> {
            said.add(
                    0,
                    StudyFiles.load(
                            pen,
                            study,
                            files,
                            Given.NOTHING.with(
                                    Given.Key.ZONE, study.body().zone().getId()),
                            Map.of(),
                            said::add));
            return study.id();
        });
        return said;
    }
}
