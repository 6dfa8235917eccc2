package riffle.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import riffle.testing.Needs;

/** A folder that can be made full: a small file system of its own where one can be mounted, and otherwise a limit on the process that writes there. */
final class Disk implements AutoCloseable {
    final Path folder;
    private final boolean mounted;

    Disk(Path folder, boolean mount) throws Exception {
        this.folder = Files.createDirectories(folder);
        mounted = mount
                && Program.run(Map.of(), "", "mount", "-t", "tmpfs", "-o", "size=700m", "riffle", folder)
                                .status()
                        == 0;
    }

    void fill(Program writer) throws Exception {
        if (mounted) {
            assertThat(Program.run(Map.of(), "", "dd", "if=/dev/zero", "bs=64k", "of=" + folder.resolve("filler"))
                            .out())
                    .contains("No space left");
        } else {
            Program.run(Map.of(), "", Needs.program("prlimit"), "--pid", writer.pid(), "--fsize=0:")
                    .succeeded();
        }
    }

    /** The limit ends with its process. */
    void free() throws IOException {
        Files.deleteIfExists(folder.resolve("filler"));
    }

    @Override
    public String toString() {
        return mounted ? "a real one" : "a limit on file size";
    }

    @Override
    public void close() throws Exception {
        if (mounted) {
            Program.run(Map.of(), "", "umount", folder).succeeded();
        }
    }
}
