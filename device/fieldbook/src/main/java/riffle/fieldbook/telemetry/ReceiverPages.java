package riffle.fieldbook.telemetry;

import io.javalin.config.RoutesConfig;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import riffle.estimates.telemetry.StoredStudy;
import riffle.estimates.telemetry.TelemetryStudy;
import riffle.fieldbook.web.Pages;

/** The list of receivers, with what each has heard. */
public record ReceiverPages(Pages pages) {
    public void route(RoutesConfig routes) {
        routes.get(
                "/receivers",
                request -> pages.show(
                        request, "Receivers", (out, hook) -> JtereceiversGenerated.render(out, hook, receivers())));
    }

    private List<ReceiverView> receivers() {
        return pages.journal.read(records -> {
            Map<String, TelemetryStudy> studies = new TreeMap<>();
            records.tagStudies()
                    .forEach(study ->
                            studies.put(study.body().name(), new StoredStudy(records.setUp(study.id())).study()));
            return records.observations().receivers().stream()
                    .map(receiver -> ReceiverView.of(
                            records.observations(),
                            receiver,
                            Optional.of(pages.journal.now()).filter(now -> pages.host.inTouch(receiver.station())),
                            studies))
                    .toList();
        });
    }
}
