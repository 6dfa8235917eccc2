package riffle.companion.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.protocol.sqlite.Database;

/** Sessions while nothing can be saved. Triggers that refuse every change stand in for a full disk. */
class LoginsTest {
    private static final Instant NOW = Instant.parse("2026-05-02T15:00:00Z");

    @TempDir
    Path folder;

    private Logins logins;

    @BeforeEach
    void addUser() {
        logins = new Logins(folder);
        logins.addUser("AB", Role.ADMIN, "coho before dawn");
    }

    @AfterEach
    void close() {
        logins.close();
    }

    @Test
    void aUserCanLogInAndTheSessionEndsAsAnyOtherDoes() {
        fillDisk();
        String session = logins.beginSession("ab", NOW);
        String other = logins.beginSession("AB", NOW);
        assertThat(logins.bySession(session, NOW)).contains(new Logins.Account("AB", Role.ADMIN, false));
        assertThat(logins.bySession(session, NOW.plus(Logins.SESSION))).isEmpty();
        logins.endSession(other);
        assertThat(logins.bySession(other, NOW)).isEmpty();

        freeDisk();
        try (Logins command = new Logins(folder)) {
            command.setRole("AB", Role.VIEWER);
            assertThat(logins.bySession(session, NOW).map(Logins.Account::role)).contains(Role.VIEWER);
            command.setPassword("AB", "chum after dusk");
        }
        assertThat(logins.bySession(session, NOW)).isEmpty();
    }

    @Test
    void loggingOutWorksAtOnceAndIsSavedWhenThereIsRoom() {
        String session = logins.beginSession("AB", NOW);
        fillDisk();
        logins.endSession(session);
        assertThat(logins.bySession(session, NOW)).isEmpty();

        freeDisk();
        logins.close();
        logins = new Logins(folder);
        assertThat(logins.bySession(session, NOW)).isEmpty();
    }

    private void fillDisk() {
        run("""
                CREATE TRIGGER no_insert BEFORE INSERT ON session BEGIN SELECT RAISE(ABORT, 'full'); END;
                CREATE TRIGGER no_delete BEFORE DELETE ON session BEGIN SELECT RAISE(ABORT, 'full'); END;
                """);
    }

    private void freeDisk() {
        run("DROP TRIGGER no_insert; DROP TRIGGER no_delete;");
    }

    private void run(String script) {
        Database.withoutUpgrading(folder.resolve("logins.db"), sql -> {
            sql.script(script);
            return true;
        });
    }
}
