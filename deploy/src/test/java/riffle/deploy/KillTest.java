package riffle.deploy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.deploy.FaultRun.Fault;

/** The short form of {@code deploy/benchmark faults}: every kind of fault once, shared between the two brokers. */
class KillTest {
    @Test
    void onTheEmbeddedBroker(@TempDir Path folder) throws Exception {
        run(
                folder,
                false,
                Fault.KILL_STATION,
                Fault.CUT_LINK,
                Fault.FULL_DISK_AT_STATION,
                Fault.CLOCK_JUMP,
                Fault.RESTORE_COMPANION,
                Fault.SILENT_PEER,
                Fault.DAMAGE_STATION);
    }

    @Test
    void onMosquitto(@TempDir Path folder) throws Exception {
        run(
                folder,
                true,
                Fault.KILL_BROKER,
                Fault.CUT_LINK,
                Fault.FULL_DISK_AT_COMPANION,
                Fault.CLOCK_JUMP,
                Fault.KILL_WHILE_STARTING,
                Fault.SILENT_PEER,
                Fault.RESTORE_STATION);
    }

    private static void run(Path folder, boolean outsideBroker, Fault... faults) throws Exception {
        try (FaultRun run = new FaultRun(folder)) {
            System.out.println(run.run(outsideBroker, false, List.of(faults)));
        }
    }
}
