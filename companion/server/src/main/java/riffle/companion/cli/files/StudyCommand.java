package riffle.companion.cli.files;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import riffle.analyses.CommonOptions;
import riffle.analyses.escapement.AdultFiles;
import riffle.analyses.escapement.AdultFolder;
import riffle.analyses.input.DataFolder;
import riffle.analyses.input.NamedStudies;
import riffle.analyses.input.SimulationMark;
import riffle.analyses.survival.StoredAnalysis;
import riffle.analyses.survival.StudyFiles;
import riffle.companion.cli.Destination;
import riffle.companion.cli.Flags;
import riffle.estimates.telemetry.StoredStudy;
import riffle.files.intake.Intake;
import riffle.files.table.Given;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Pen;
import riffle.protocol.journal.Records;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;
import riffle.protocol.tagging.AdultStudy;
import riffle.protocol.tagging.TagStudy;

/** {@code riffle study}. */
@Command(
        name = "study",
        description =
                "Store a telemetry or adult study's tables, so that its pages and stations have them; or write them out again.",
        footer = {"%nExample:", "  riffle study save --data office --out copy/"},
        subcommands = {StudyCommand.Load.class, StudyCommand.Save.class})
public class StudyCommand {
    /** Whether a name, or the lack of one, can only mean an adult study. */
    private static boolean ofAdults(Records records, @Nullable String name) {
        return !AdultFiles.matching(records, name).isEmpty()
                && new NamedStudies<>(records.tagStudies(), TagStudy::name)
                        .matching(name)
                        .isEmpty();
    }

    @Command(
            name = "load",
            modelTransformer = FileOptions.Spelling.class,
            description =
                    "Add a folder's or some files' new rows, and correct those that changed. Detections go in by riffle import.",
            footer = {
                "%nExample:",
                "  riffle study load cheakamus/ --data office --study \"Cheakamus 2008\" --zone America/Vancouver",
                "  riffle study load adults/ --data office --study Cheakamus --species steelhead --zone America/Vancouver"
            })
    static final class Load implements Runnable {
        @Spec
        private CommandSpec spec;

        @Parameters(
                arity = "1..*",
                paramLabel = "PATH",
                description = "Tables named as in docs/telemetry.md or docs/escapement.md, or a folder of them.")
        private List<Path> paths;

        @Option(
                names = "--data",
                required = true,
                paramLabel = "DIR",
                description = "A companion's folder, or that of a station with none.")
        private Path data;

        @Option(names = "--study", paramLabel = "NAME", description = "It is made if need be. Default: the only one.")
        private @Nullable String name;

        @Option(
                names = "--zone",
                paramLabel = "ZONE",
                description = "The zone of times that state none, and of a new study's pages. Default: the study's.")
        private @Nullable String zone;

        @Option(
                names = "--species",
                paramLabel = "NAME",
                description = "Makes a new study one of returning adults, of this species.")
        private @Nullable String species;

        @Option(names = "--by", paramLabel = "NAME", description = "Who is loading them, for the record.")
        private @Nullable String by;

        @Override
        public void run() {
            List<Path> files =
                    Intake.sources(paths).stream().map(Intake.Source::path).toList();
            List<StudyFiles.Offered> offered = files.stream()
                    .map(file -> new StudyFiles.Offered(file.toString(), () -> Files.newInputStream(file)))
                    .toList();
            Given given = Flags.read(spec, CommonOptions.SPELLING)
                    .spelling()
                    .with(Given.Key.ZONE, requireNonNullElse(zone, ""));
            Map<String, String> settings =
                    StudyFiles.settings(files, spec.commandLine().getErr()::println);
            List<String> done = new ArrayList<>();
            try (Journal journal = DataFolder.open(data)) {
                journal.write(by, null, pen -> {
                    if (species != null
                            || ofAdults(pen.records(), name)
                            || files.stream().anyMatch(AdultFolder::onlyAdultsHave)) {
                        return loadAdults(pen, files, offered, given, done::add);
                    }
                    boolean isNew = name != null
                            && new NamedStudies<>(pen.records().tagStudies(), TagStudy::name)
                                    .matching(name)
                                    .isEmpty();
                    if (name != null && isNew) {
                        pen.addFor(
                                name,
                                new TagStudy(name, given.zone(Given.Key.ZONE).orElse(ZoneId.of("UTC")), note(files)));
                    }
                    Entry<TagStudy> study = StoredAnalysis.named(pen.records(), name);
                    done.add(study.body().name() + ": "
                            + StudyFiles.load(
                                    pen,
                                    study,
                                    offered,
                                    zone != null || isNew
                                            ? given
                                            : given.with(
                                                    Given.Key.ZONE,
                                                    study.body().zone().getId()),
                                    settings,
                                    spec.commandLine().getErr()::println));
                    return study.id();
                });
            }
            done.forEach(spec.commandLine().getOut()::println);
        }

        private RecordId loadAdults(
                Pen pen, List<Path> files, List<StudyFiles.Offered> offered, Given given, Consumer<String> done) {
            if (name != null && AdultFiles.matching(pen.records(), name).isEmpty()) {
                if (species == null) {
                    throw new BadInputException("There is no adult study called \"" + name
                            + "\". To make one, give --species, such as --species steelhead.");
                }
                pen.addFor(
                        name,
                        new AdultStudy(
                                name, species, given.zone(Given.Key.ZONE).orElse(ZoneId.of("UTC")), note(files)));
            }
            Entry<AdultStudy> study = AdultFiles.named(pen.records(), name);
            if (species != null
                    && !Text.key(species).equals(Text.key(study.body().species()))) {
                throw new BadInputException(study.body().name() + " is a study of "
                        + study.body().species() + ". Give another --study for " + species + ".");
            }
            done.accept(study.body().name() + ": "
                    + AdultFiles.load(
                            pen, study, offered, given, spec.commandLine().getErr()::println));
            return study.id();
        }

        private static @Nullable String note(List<Path> files) {
            return files.stream().anyMatch(SimulationMark::isOn)
                    ? "This study is simulated. No real fish were tagged."
                    : null;
        }
    }

    @Command(
            name = "save",
            description =
                    "Write a stored study's tables to a folder, as riffle estimate and riffle study load read them.",
            footer = {"%nExample:", "  riffle study save --data office --out cheakamus/"})
    static final class Save implements Runnable {
        @Spec
        private CommandSpec spec;

        @Option(
                names = "--data",
                required = true,
                paramLabel = "DIR",
                description = "A station's or companion's folder.")
        private Path data;

        @Option(names = "--study", paramLabel = "NAME", description = "Default: the only one.")
        private @Nullable String name;

        @Option(
                names = "--out",
                required = true,
                paramLabel = "DIR",
                description = "A folder that does not hold these tables yet.")
        private Path out;

        @Override
        public void run() {
            Map<String, String> files = Journal.readFrom(
                    data,
                    records -> ofAdults(records, name)
                            ? AdultFiles.tables(records, AdultFiles.named(records, name))
                            : StudyFiles.tables(new StoredStudy(records.setUp(
                                    StoredAnalysis.named(records, name).id()))));
            files.keySet().stream()
                    .map(out::resolve)
                    .filter(Files::exists)
                    .findFirst()
                    .ifPresent(file -> {
                        throw new BadInputException(file + " is there already. Give --out another folder.");
                    });
            files.forEach((file, text) ->
                    Destination.text(out.resolve(file), spec.commandLine().getOut(), writer -> writer.write(text)));
            spec.commandLine()
                    .getOut()
                    .println(
                            files.isEmpty()
                                    ? "The study has no rows yet."
                                    : "Wrote " + String.join(", ", files.keySet()) + ".");
        }
    }
}
