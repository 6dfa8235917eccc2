package riffle.analyses.input;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import riffle.estimates.result.Format;
import riffle.estimates.telemetry.Hearings;
import riffle.files.download.Download;
import riffle.files.table.Findings;
import riffle.files.table.Given;
import riffle.files.table.Header;
import riffle.files.table.InputFile;
import riffle.files.table.Pass;
import riffle.files.table.Sheet;
import riffle.protocol.imported.Logged;
import riffle.protocol.record.BadInputException;
import riffle.protocol.station.Detection;

/** Streams the detections in receivers' downloads, of any format that Riffle imports. */
public final class DetectionFiles {
    private DetectionFiles() {}

    /** Returns what the user should be warned of. A damaged row is left out and counted, as in an import. */
    public static List<String> read(
            List<Path> files, Given given, riffle.files.intake.Progress progress, Hearings hearings) {
        return each(files, given, progress, logged -> {
            if (logged.body() instanceof Detection detection) {
                hearings.add(detection, logged.detail());
            }
        });
    }

    /** The same for all that they hold, a gauge's readings among it. */
    public static List<String> each(
            List<Path> files, Given given, riffle.files.intake.Progress progress, Consumer<Logged> taker) {
        List<String> warnings = new ArrayList<>();
        for (Path file : files) {
            boolean known = false;
            for (Sheet sheet : InputFile.open(file, file.toString(), given).sheets()) {
                Optional<Download> download = Download.in(sheet, Header.candidates(sheet));
                if (download.isPresent()) {
                    known = true;
                    DoubleConsumer share = progress.of("Reading", sheet.name());
                    warnings.addAll(read(download.get(), new Pass(sheet, given, new Findings(), share), taker));
                    share.accept(1);
                }
            }
            if (!known) {
                throw new BadInputException(
                        file
                                + " is not a download that Riffle knows. A plain table needs the columns time_utc, receiver, code_space and tag.");
            }
        }
        return warnings;
    }

    private static List<String> read(Download download, Pass pass, Consumer<Logged> taker) {
        download.read(pass, Instant.now(), taker);
        Findings findings = pass.findings();
        String name = pass.sheet().name();
        findings.questions().stream().findFirst().ifPresent(question -> {
            throw new BadInputException(name + ": " + question.text());
        });
        return Stream.concat(
                        findings.problems().stream()
                                .limit(1)
                                .map(first -> Format.counted(findings.leftOut(), "row", "rows")
                                        + " could not be read. The first is line " + first.line() + ": "
                                        + first.cause()),
                        findings.warnings().stream())
                .map(warning -> name + ": " + warning)
                .toList();
    }
}
