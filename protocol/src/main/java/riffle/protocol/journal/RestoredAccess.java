package riffle.protocol.journal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import riffle.protocol.sqlite.Database;
import riffle.protocol.sqlite.Sql;
import riffle.protocol.sqlite.StorageException;

/**
 * What a restore does to who may use a companion. Enrolments and logins are not records, so an old copy of them knows nothing
 * of what has been revoked since. The files are read as they are, in any format, because a station can run a restore too.
 */
final class RestoredAccess {
    static final String STATIONS = "stations.db";
    static final String LOGINS = "logins.db";

    private record Enrolled(String name, String password, boolean revoked) {}

    private RestoredAccess() {}

    /**
     * Revokes in the folder each password that the source knows to be revoked, and returns what the operator should be told.
     *
     * @param putBack the files that the folder has just been given
     */
    static List<String> reconcile(Path source, Path folder, List<String> putBack) {
        List<String> warnings = new ArrayList<>();
        try {
            reconcile(source, folder, putBack, warnings);
        } catch (StorageException e) {
            warnings.add("Who may sync and log in could not be checked. " + e.getMessage());
        }
        return warnings;
    }

    private static void reconcile(Path source, Path folder, List<String> putBack, List<String> warnings) {
        if (putBack.contains(STATIONS)) {
            List<String> names = enrolled(source).stream()
                    .filter(station -> !station.revoked())
                    .map(Enrolled::name)
                    .toList();
            if (!names.isEmpty()) {
                warnings.add(
                        "These stations may now sync, with the passwords that they had in the restored copy: "
                                + String.join(", ", names)
                                + ". Any that was revoked or given a new password since then is let in again. Before you start the companion, repeat that with riffle revoke or riffle enroll --replace.");
            }
        } else if (Files.exists(source.resolve(STATIONS))) {
            carryRevocations(source, folder, warnings);
        }
        if (putBack.contains(LOGINS)) {
            List<String> names = Database.withoutUpgrading(
                    source.resolve(LOGINS),
                    sql -> sql.list("SELECT name FROM account ORDER BY key", row -> row.getString(1)));
            if (!names.isEmpty()) {
                warnings.add("These logins and tokens now work as they did in the restored copy: "
                        + String.join(", ", names)
                        + ". Remove any that was removed since then, and change again any password that was changed.");
            }
        }
    }

    /** A password is never valid again once it is revoked, so this is right whichever of the two is newer. */
    private static void carryRevocations(Path source, Path folder, List<String> warnings) {
        List<Enrolled> theirs = enrolled(source);
        for (Enrolled ours : enrolled(folder)) {
            for (Enrolled other : theirs) {
                if (ours.revoked() || !ours.name().equalsIgnoreCase(other.name())) {
                    continue;
                }
                if (!ours.password().equals(other.password())) {
                    warnings.add(
                            ours.name() + " has another password in the restored copy"
                                    + (other.revoked() ? ", and is revoked there" : "")
                                    + ". If that copy is the newer, this folder lets an ended password in: revoke the station, or enroll it again.");
                } else if (other.revoked()) {
                    warnings.add(ours.name() + " is revoked in the restored copy, "
                            + (revoke(folder, ours.name())
                                    ? "and so is now revoked here too."
                                    : "and may still sync here. Run riffle revoke."));
                }
            }
        }
    }

    private static boolean revoke(Path folder, String name) {
        return Database.withoutUpgrading(
                folder.resolve(STATIONS),
                sql -> canRevoke(sql) && sql.update("UPDATE station SET revoked = 1 WHERE name = ?", name) > 0);
    }

    private static List<Enrolled> enrolled(Path folder) {
        return Database.withoutUpgrading(
                folder.resolve(STATIONS),
                sql -> sql.list(
                        "SELECT name, password_sha256, " + (canRevoke(sql) ? "revoked" : "0")
                                + " FROM station ORDER BY name",
                        row -> new Enrolled(row.getString(1), row.getString(2), row.getBoolean(3))));
    }

    /** Format 1 had no revoking. */
    private static boolean canRevoke(Sql sql) {
        return sql.number("SELECT 1 FROM pragma_table_info('station') WHERE name = 'revoked'") > 0;
    }
}
