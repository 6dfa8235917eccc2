package riffle.deploy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import riffle.fieldbook.render.Templates;

/** The demo's adult study: the tables of examples/cheakamus-2009, stored at the companion. */
final class CheakamusAdults {
    private static final String STUDY = "Cheakamus River";
    private static final String NOTE =
            "The figures are from the report on the Cheakamus River's steelhead escapement of 2009. It used six years of radio tags, "
                    + "and this study has only the one year that it prints. So these estimates are less certain than its 76 wild and 161 hatchery fish, and differ from them.";

    /** Of its page. */
    final String path;

    CheakamusAdults(Path folder, Crew office, Path officeData) throws IOException, InterruptedException {
        Files.createDirectories(folder);
        for (String table : List.of("surveys", "tags", "angling", "ages", "releases", "impacts")) {
            Files.writeString(
                    folder.resolve(table + ".csv"),
                    Templates.resource("/riffle/examples/cheakamus-2009/" + table + ".csv"));
        }
        path = "/adults/"
                + office.enter(
                        "/adults", "name", STUDY, "species", "steelhead", "zone", "America/Vancouver", "note", NOTE);
        SimulatedTelemetry.riffle("study", "load", folder, "--data", officeData, "--study", STUDY);
    }
}
