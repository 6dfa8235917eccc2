package riffle.companion.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Consumer;
import riffle.companion.table.Excel;
import riffle.companion.table.Export;
import riffle.companion.table.Template;
import riffle.fieldbook.web.Pages;
import riffle.protocol.journal.Journal;

/** Tables to download: what is stored, and blank ones. A name that ends in .xlsx gives a workbook. */
public final class ExportPages {
    private static final String EXCEL = ".xlsx";

    private ExportPages() {}

    public static void route(RoutesConfig routes, Pages pages, Journal journal) {
        ProgramDownloads downloads = new ProgramDownloads(journal);
        routes.get(
                "/export",
                request -> pages.show(
                        request,
                        "Export",
                        (out, hook) -> JteexportGenerated.render(out, hook, journal.read(downloads::seasons))));
        downloads.route(routes);
        routes.get("/export/{table}", request -> {
            List<Export> tables = request.pathParam("table").equals("all" + EXCEL)
                    ? Export.everything()
                    : List.of(Export.named(name(request)));
            journal.read(records -> {
                send(
                        request,
                        tables.size() > 1 ? "riffle" : tables.get(0).toString(),
                        out -> Excel.write(records, tables, out),
                        csv -> tables.get(0).write(records, csv));
                return true;
            });
        });
        routes.get("/templates/{table}", request -> {
            Template template = Template.named(name(request));
            send(request, template.toString(), template::writeExcel, template::writeCsv);
        });
    }

    private interface Workbook {
        void write(OutputStream out) throws IOException;
    }

    private static String name(Context request) {
        return request.pathParam("table").replaceFirst("\\.(xlsx|csv)$", "");
    }

    private static void send(Context request, String name, Workbook workbook, Consumer<Writer> text) {
        boolean excel = request.pathParam("table").endsWith(EXCEL);
        request.header("Content-Disposition", "attachment; filename=" + name + (excel ? EXCEL : ".csv"))
                .contentType(
                        excel
                                ? "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
                                : "text/csv; charset=utf-8");
        try {
            if (excel) {
                workbook.write(request.outputStream());
            } else {
                try (Writer csv = new BufferedWriter(new OutputStreamWriter(request.outputStream(), UTF_8))) {
                    text.accept(csv);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
