package riffle.deploy;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses RIFFLE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("riffle");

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
                .whereLayer("server")
                .mayOnlyAccessLayers("records", "journal", "sync", "estimates", "files", "fieldbook", "models")
                .ensureAllClassesAreContainedInArchitecture()
                .check(RIFFLE);
        slices().matching("riffle.(**)").should().beFreeOfCycles().check(RIFFLE);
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
        "org.apache.activemq.., riffle.companion.office..",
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
