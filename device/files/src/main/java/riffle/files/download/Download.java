package riffle.files.download;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import riffle.files.table.Header;
import riffle.files.table.Pass;
import riffle.files.table.Sheet;
import riffle.protocol.imported.Logged;

/** A sheet that is known to hold observations, and the way to read them. */
public final class Download {
    /** Each looks at a sheet's possible headers and its first lines. Those that ask for the most come first. */
    private static final List<BiFunction<List<Header>, List<String>, Optional<Download>>> FORMATS = List.of(
            (headers, lines) -> first(headers, OwnObservations::under),
            (headers, lines) -> first(headers, Fathom::under),
            (headers, lines) -> first(headers, AcousticTable::under),
            (headers, lines) -> first(headers, VueEvents::under),
            (headers, lines) -> first(headers, Ptagis::under),
            (headers, lines) -> first(headers, Usgs::under),
            (headers, lines) -> first(headers, WaterSurvey::under),
            (headers, lines) -> first(headers, Hobo::under),
            DeviceManager::in,
            (headers, lines) -> Lotek.in(lines),
            (headers, lines) -> OregonRfid.in(lines),
            (headers, lines) -> Capture.in(lines));

    private final String format;
    private final BiConsumer<Pass, Log> reader;

    Download(String format, BiConsumer<Pass, Log> reader) {
        this.format = format;
        this.reader = reader;
    }

    public static Optional<Download> in(Sheet sheet, List<Header> headers) {
        List<String> lines = sheet.head();
        return FORMATS.stream()
                .flatMap(format -> format.apply(headers, lines).stream())
                .findFirst();
    }

    /** As {@code riffle inspect} names it. */
    public String format() {
        return format;
    }

    /** Hands over each observation in the file's order. */
    public Contents read(Pass pass, Instant now, Consumer<Logged> taker) {
        Log log = new Log(pass, now, taker);
        reader.accept(pass, log);
        return log.end();
    }

    private static Optional<Download> first(List<Header> headers, Function<Header, Optional<Download>> under) {
        return headers.stream().flatMap(header -> under.apply(header).stream()).findFirst();
    }
}
