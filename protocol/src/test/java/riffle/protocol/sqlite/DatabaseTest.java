package riffle.protocol.sqlite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.protocol.record.BadInputException;

class DatabaseTest {
    private static final String ONE = "CREATE TABLE fish (n INTEGER); INSERT INTO fish VALUES (7);";
    private static final String TWO = "ALTER TABLE fish ADD COLUMN dead INTEGER DEFAULT 2;";

    @TempDir
    Path folder;

    @Test
    void anOldFileIsUpgradedWithItsRows() {
        open(ONE).close();
        try (Database database = open(ONE, TWO)) {
            assertThat(number(database, "SELECT sum(n + dead) FROM fish")).isEqualTo(9);
        }
    }

    @Test
    void aFailedMigrationLeavesTheFileAsItWas() {
        open(ONE).close();
        assertThatThrownBy(() -> open(ONE, "DELETE FROM fish; NOT SQL;")).isInstanceOf(StorageException.class);
        try (Database database = open(ONE)) {
            assertThat(number(database, "SELECT n FROM fish")).isEqualTo(7);
        }
    }

    @Test
    void aNewerFileIsRefused() {
        open(ONE, TWO).close();
        assertThatThrownBy(() -> open(ONE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("newer Riffle");
    }

    @Test
    void commitsAreSyncedToDisk() {
        try (Database database = open(ONE)) {
            assertThat(database.<Long>write(sql -> sql.number("PRAGMA synchronous")))
                    .isEqualTo(2);
            assertThat(database.<List<String>>write(sql -> sql.list("PRAGMA journal_mode", row -> row.getString(1))))
                    .containsExactly("wal");
        }
    }

    @Test
    void aFullDatabaseFailsTheWriteAndStaysUsable() {
        try (Database database = open(ONE)) {
            database.write(sql -> sql.number("PRAGMA max_page_count = 4"));
            assertThatThrownBy(() -> database.write(sql -> sql.update("INSERT INTO fish VALUES (zeroblob(100000))")))
                    .isInstanceOf(StorageException.class)
                    .hasMessageContaining("full");
            database.write(sql -> sql.update("INSERT INTO fish VALUES (1)"));
            assertThat(number(database, "SELECT count(*) FROM fish")).isEqualTo(2);
        }
    }

    @Test
    void aReadHoldsUpNeitherAWriteNorAnotherRead() {
        try (Database database = open(ONE)) {
            database.read(sql -> {
                assertThat(sql.number("SELECT n FROM fish")).isEqualTo(7);
                CompletableFuture<Long> meanwhile = CompletableFuture.supplyAsync(() -> {
                    database.write(other -> other.update("UPDATE fish SET n = 8"));
                    return number(database, "SELECT n FROM fish");
                });
                assertThat(meanwhile).succeedsWithin(Duration.ofSeconds(30)).isEqualTo(8L);
                assertThat(number(database, "SELECT n FROM fish")).isEqualTo(7);
                return true;
            });
        }
    }

    @Test
    void aClosedDatabaseRefusesARead() {
        Database database = open(ONE);
        database.close();
        assertThatThrownBy(() -> number(database, "SELECT n FROM fish")).isInstanceOf(StorageException.class);
    }

    private Database open(String... migrations) {
        return Database.open(folder.resolve("test.db"), List.of(migrations));
    }

    private static long number(Database database, String query) {
        return database.read(sql -> sql.number(query));
    }
}
