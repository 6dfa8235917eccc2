package riffle.companion.backups;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskReserveTest {
    @Test
    void roomIsGivenUpOnAFullDiskAndTakenOnlyWhenThereIsPlenty(@TempDir Path data) {
        DiskReserve.adjust(data, Long.MAX_VALUE);
        assertThat(data.resolve("reserve")).hasSize(DiskReserve.BYTES);
        DiskReserve.adjust(data, 0);
        assertThat(data).isEmptyDirectory();
        DiskReserve.adjust(data, 2L * DiskReserve.BYTES);
        assertThat(data).isEmptyDirectory();
    }
}
