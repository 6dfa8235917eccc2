package riffle.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What some tests need from the machine. They skip without it, except under .ci/run, where they fail. */
public final class Needs {
    private Needs() {}

    public static Path program(String... names) {
        List<String> folders =
                List.of((System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator, -1));
        return present(
                names[0] + " is not installed",
                Stream.of(names)
                        .flatMap(name -> folders.stream().map(folder -> Path.of(folder, name)))
                        .filter(Files::isExecutable)
                        .findFirst());
    }

    /** The library that gives one process a false clock. */
    public static Path faketime() {
        return present(
                "libfaketime is not installed",
                Stream.of("x86_64", "aarch64")
                        .map(machine -> Path.of("/usr/lib/" + machine + "-linux-gnu/faketime/libfaketimeMT.so.1"))
                        .filter(Files::exists)
                        .findFirst());
    }

    /** Third-party data, which is kept beside the checkout and never in it. */
    public static Path sharedData(String file) {
        return present(
                "../shared/data/" + file + " is not beside the checkout",
                Optional.of(inCheckout("../shared/data/" + file)).filter(Files::exists));
    }

    /** A path from the top of the checkout, whichever module's tests are running. */
    public static Path inCheckout(String path) {
        return Stream.iterate(Path.of("").toAbsolutePath(), Path::getParent)
                .filter(folder -> Files.isDirectory(folder.resolve(".mvn")))
                .findFirst()
                .orElseThrow()
                .resolve(path);
    }

    private static Path present(String absence, Optional<Path> found) {
        if (System.getenv("RIFFLE_SKIP_NOTHING") == null) {
            assumeTrue(found.isPresent(), absence);
        }
        return found.orElseThrow(() -> new AssertionError(absence));
    }
}
