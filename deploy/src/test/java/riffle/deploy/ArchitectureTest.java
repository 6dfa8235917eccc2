package riffle.deploy;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import riffle.testing.Needs;

class ArchitectureTest {
    private static final JavaClasses RIFFLE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("riffle");
    private static final DescribedPredicate<JavaClass> DEPRECATED =
            DescribedPredicate.describe("deprecated", type -> type.isAnnotatedWith(Deprecated.class));
    private static final Pattern LITERAL = Pattern.compile("\"(?:[^\"\\\\\\n]++|\\\\.)*+\"");

    @Test
    void modulesUseOnlyWhatTheyMay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("records")
                .definedBy(
                        "riffle.protocol.record..",
                        "riffle.protocol.thread..",
                        "riffle.protocol.trap..",
                        "riffle.protocol.station..",
                        "riffle.protocol.tagging..",
                        "riffle.protocol.imported..")
                .layer("instruments")
                .definedBy("riffle.instruments..")
                .layer("journal")
                .definedBy("riffle.protocol.journal..", "riffle.protocol.sqlite..")
                .layer("sync")
                .definedBy("riffle.protocol.sync..", "riffle.protocol.mqtt..")
                .layer("pi")
                .definedBy("riffle.pi..")
                .layer("estimates")
                .definedBy("riffle.estimates..")
                .layer("files")
                .definedBy("riffle.files..")
                .layer("fieldbook")
                .definedBy("riffle.fieldbook..")
                .layer("station")
                .definedBy("riffle.station..")
                .layer("models")
                .definedBy("riffle.models..")
                .layer("analyses")
                .definedBy("riffle.analyses..")
                .layer("server")
                .definedBy("riffle.companion..")
                .layer("deploy")
                .definedBy("riffle.deploy..")
                .whereLayer("records")
                .mayNotAccessAnyLayer()
                .whereLayer("journal")
                .mayOnlyAccessLayers("records")
                .whereLayer("sync")
                .mayOnlyAccessLayers("records", "journal")
                .whereLayer("instruments")
                .mayOnlyAccessLayers("records")
                .whereLayer("pi")
                .mayOnlyAccessLayers("records", "instruments")
                .whereLayer("estimates")
                .mayOnlyAccessLayers("records")
                .whereLayer("models")
                .mayOnlyAccessLayers("records", "estimates")
                .whereLayer("files")
                .mayOnlyAccessLayers("records", "journal", "instruments", "estimates")
                .whereLayer("fieldbook")
                .mayOnlyAccessLayers("records", "journal", "estimates", "files")
                .whereLayer("station")
                .mayOnlyAccessLayers("records", "journal", "sync", "instruments", "pi", "estimates", "fieldbook")
                .whereLayer("analyses")
                .mayOnlyAccessLayers("records", "journal", "sync", "estimates", "files", "models")
                .whereLayer("server")
                .mayOnlyAccessLayers(
                        "records", "journal", "sync", "estimates", "files", "fieldbook", "models", "analyses")
                .ensureAllClassesAreContainedInArchitecture()
                .check(RIFFLE);
        // A deprecated class stays in its old package, and leads to the new one.
        slices().matching("riffle.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(DEPRECATED, DescribedPredicate.alwaysTrue())
                .check(RIFFLE);
    }

    @Test
    void theAnalysesKnowNothingOfCommandsOrPages() {
        noClasses()
                .that()
                .resideInAPackage("riffle.analyses..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("picocli..", "io.javalin..", "gg.jte..")
                .check(RIFFLE);
    }

    @Test
    void theQueueTheApiAndTheAnalysesCommandKnowNoAnalysisByName() {
        noClasses()
                .that()
                .resideInAnyPackage("riffle.companion.runs..", "riffle.companion.api..")
                .or()
                .haveSimpleName("AnalysisCommand")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "riffle.analyses.smolts..",
                        "riffle.analyses.timing..",
                        "riffle.analyses.survival..",
                        "riffle.analyses.escapement..",
                        "riffle.models..")
                .check(RIFFLE);
    }

    @Test
    void noPureModuleSpellsAFlag() throws IOException {
        assertThat(literals("\\B--[a-z]", "device/estimates", "companion/models", "hardware/instruments"))
                .isEmpty();
        assertThat(literals("\\B--[a-z]", "companion/analyses"))
                .as("the search finds one where there is one")
                .isNotEmpty();
    }

    @Test
    void noClassIsNamedInAString() throws IOException {
        assertThat(literals("riffle(\\.[a-z]+)+\\.[A-Z]", "protocol", "hardware", "device", "companion", "deploy"))
                .isEmpty();
    }

    /** The string literals in the main code of some modules that hold a pattern. */
    private static List<String> literals(String pattern, String... modules) throws IOException {
        List<String> found = new ArrayList<>();
        for (String module : modules) {
            try (Stream<Path> files = Files.walk(Needs.inCheckout(module))) {
                for (Path file : files.filter(each -> each.toString().matches(".*/src/main/java/.*\\.java"))
                        .toList()) {
                    LITERAL.matcher(Files.readString(file))
                            .results()
                            .map(MatchResult::group)
                            .filter(Pattern.compile(pattern).asPredicate())
                            .forEach(literal -> found.add(file.getFileName() + ": " + literal));
                }
            }
        }
        return found;
    }

    @Test
    void modelsAndDecodersArePure() {
        DescribedPredicate<JavaMethodCall> clockOrUnseeded = DescribedPredicate.describe(
                "the clock, or an unseeded generator",
                call -> call.getTarget()
                        .getFullName()
                        .matches(
                                "java\\.time\\..*\\.(now|system.*)\\(.*|java\\.lang\\.(System\\.(nanoTime|currentTimeMillis|getenv)|Math\\.random)\\(.*|.*RandomSource\\.create\\(\\)"));
        noClasses()
                .that()
                .resideInAnyPackage("riffle.estimates..", "riffle.models..", "riffle.instruments..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "java.io..",
                        "java.nio.file..",
                        "java.nio.channels..",
                        "java.sql..",
                        "java.net..",
                        "java.security..")
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching("java\\.util\\.(concurrent\\.ThreadLocal)?Random")
                .orShould()
                .callMethodWhere(clockOrUnseeded)
                .check(RIFFLE);
    }

    @ParameterizedTest
    @CsvSource({
        "com.pi4j.., riffle.pi.board..",
        "com.fazecast.., riffle.pi.board..",
        "org.eclipse.paho.., riffle.protocol.mqtt..",
        "org.apache.activemq.., riffle.companion.broker..",
        "org.dhatim.fastexcel.reader.., riffle.files.table..",
        "org.sqlite.., riffle.protocol.sqlite.."
    })
    void aLibraryStaysBehindOnePackage(String library, String home) {
        noClasses()
                .that()
                .resideOutsideOfPackage(home)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(RIFFLE);
    }

    @Test
    void packagesAreNamedAfterTheField() {
        noClasses()
                .should()
                .resideInAnyPackage("..util..", "..common..", "..impl..")
                .check(RIFFLE);
    }
}
