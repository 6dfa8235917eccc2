package riffle.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static riffle.deploy.Commands.riffle;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.protocol.journal.Journal;

class RelativePathsTest {
    @TempDir
    Path folder;

    @Test
    void theLauncherNeverLetsJavaEnterItsPerformanceFolder() throws Exception {
        assertThat(Program.run(Map.of(), "", "sh", "-c", ". package/java-options; echo $options", "riffle", "backup")
                        .succeeded())
                .contains("-XX:-UsePerfData");
    }

    @Test
    void aJavaThatHasBeenLeftThereRefusesARelativePath() throws Exception {
        Path lost = Files.createDirectory(folder.resolve("hsperfdata_riffle"));
        Journal.open(folder, "trap", InstantSource.system()).close();
        try (Program backup = Program.riffle(lost, "backup", Map.of(), "backup", "trap.zip", "--data", folder)) {
            backup.launch();
            await().atMost(Duration.ofMinutes(1))
                    .untilAsserted(() -> assertThat(backup.output()).contains("\"trap.zip\" is a relative path"));
        }
        assertThat(lost.resolve("trap.zip")).doesNotExist();
    }

    @Test
    void commandsSayWhereAFileReallyWent() {
        Path relative = Path.of("").toAbsolutePath().relativize(folder);
        Journal.open(folder, "trap", InstantSource.system()).close();
        assertThat(riffle("backup", relative.resolve("trap.zip"), "--data", relative)
                        .succeeded())
                .contains("backed up to " + relative.resolve("trap.zip").toAbsolutePath());
        assertThat(riffle("export", "catch", "--data", relative, "--out", relative.resolve("catch.csv"))
                        .err())
                .contains("Written to " + relative.resolve("catch.csv").toAbsolutePath());
    }
}
