package riffle.files.intake;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an office of its own. Every file in these tests is made up. */
abstract class InOffice {
    static final String VUE =
            "Date and Time (UTC),Receiver,Transmitter,Transmitter Name,Transmitter Serial,Sensor Value,Sensor Unit,Station Name,Latitude,Longitude\n";

    Office office;
    Path folder;

    @BeforeEach
    void open(@TempDir Path temporary) {
        folder = temporary;
        office = new Office(temporary);
    }

    @AfterEach
    void close() {
        office.close();
    }

    /** Pings {@code from} to {@code to} of a tag that is heard at uneven gaps, all this much later. */
    static String pings(int from, int to, Duration later) {
        return IntStream.range(from, to)
                .mapToObj(i -> LocalDateTime.parse("2024-05-01T00:00:00")
                        .plusSeconds(97L * i + (long) i * i % 61)
                        .plus(later))
                .map(time -> DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time).replace('T', ' ')
                        + ",VR2W-123456,A69-1601-77,,,,,Bridge,+0,+0\n")
                .collect(Collectors.joining());
    }

    static String pings(int from, int to) {
        return VUE + pings(from, to, Duration.ZERO);
    }
}
