package riffle.companion.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import riffle.companion.table.Actel;
import riffle.companion.table.Btspas;
import riffle.companion.table.MarkInput;
import riffle.estimates.season.Season;
import riffle.estimates.season.SeasonQuery;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Observations;
import riffle.protocol.journal.Records;
import riffle.protocol.journal.SiteMemo;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Site;

/** Downloads in the layouts that BTSPAS, MARK and actel read. */
final class ProgramDownloads {
    /** A season that can be downloaded for BTSPAS. */
    record Offered(String name, String link) {}

    private static final int WEEK = 7;

    private final Journal journal;
    private final SiteMemo<List<Offered>> offered = new SiteMemo<>();

    ProgramDownloads(Journal journal) {
        this.journal = journal;
    }

    /** Those with marked fish, without which BTSPAS has nothing to fit. */
    List<Offered> seasons(Records records) {
        return records.layout().sites().stream()
                .flatMap(site -> offered.get(records, site.id(), () -> seasons(records, site)).stream())
                .toList();
    }

    private static List<Offered> seasons(Records records, Entry<Site> site) {
        Set<List<Object>> marked = records.releases().stream()
                .filter(release -> records.layout().tests(release.body(), site))
                .map(release -> List.<Object>of(
                        release.body().fish().species(),
                        site.body().season(site.body().trapDay(Release.made(release)))))
                .collect(Collectors.toSet());
        return Season.available(records, site).stream()
                .filter(key -> marked.contains(List.of(key.species(), key.year())))
                .map(key -> new Offered(
                        site.body().name() + ", " + key.yearLabel(site.body()) + ": " + key.species(),
                        "/export/for/btspas?site=" + site.id() + "&species=" + URLEncoder.encode(key.species(), UTF_8)
                                + "&season=" + key.year()))
                .toList();
    }

    void route(RoutesConfig routes) {
        routes.get("/export/for/btspas", request -> {
            StringWriter csv = new StringWriter();
            Btspas.write(journal.read(records -> season(request, records)).evenStrata(WEEK), csv);
            attach(request, "btspas.csv", "text/csv; charset=utf-8").result(csv.toString());
        });
        routes.get("/export/for/mark", request -> {
            MarkInput histories = journal.read(records -> new MarkInput(records.observations()));
            if (histories.stations().isEmpty()) {
                throw new BadInputException(
                        "No tagged fish have been detected, so there are no histories to download.");
            }
            StringWriter text = new StringWriter();
            histories.write(histories.stations(), text);
            attach(request, "histories.inp", "text/plain; charset=utf-8").result(text.toString());
        });
        routes.get(
                "/export/for/actel",
                request -> journal.read(records -> {
                    actel(
                            records.observations(),
                            attach(request, "actel.zip", "application/zip").outputStream());
                    return true;
                }));
    }

    private static Season season(Context request, Records records) {
        SeasonQuery query = SeasonQuery.parse(request.queryParam("species"), request.queryParam("season"), null);
        return records.layout()
                .site(RecordId.parse(Objects.toString(request.queryParam("site"), "")))
                .flatMap(site -> query.among(Season.available(records, site)))
                .map(key -> new Season(records, key))
                .orElseThrow(() -> new BadInputException("No such season is held. Choose one on the Export page."));
    }

    private static void actel(Observations observations, OutputStream out) {
        ZipOutputStream zip = new ZipOutputStream(out);
        try (Writer text = new BufferedWriter(new OutputStreamWriter(zip, UTF_8))) {
            zip.putNextEntry(new ZipEntry("detections.csv"));
            Actel actel = new Actel(observations, text);
            for (Map.Entry<String, Consumer<Writer>> table :
                    actel.tablesToComplete().entrySet()) {
                text.flush();
                zip.putNextEntry(new ZipEntry(table.getKey()));
                table.getValue().accept(text);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Context attach(Context request, String name, String type) {
        return request.header("Content-Disposition", "attachment; filename=" + name)
                .contentType(type);
    }
}
