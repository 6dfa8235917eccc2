package riffle.fieldbook.web;

import io.javalin.config.JavalinConfig;
import io.javalin.config.SizeUnit;
import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.HttpStatus;
import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpException;

/** How much a request may send, and what to say to one that sends more or cannot be read. */
public final class FormLimits {
    public record Refusal(HttpStatus status, String message) {}

    static final long LARGEST_UPLOAD_BYTES = 1L << 30;

    /** A larger file waits on disk. A form may have a thousand, which must all fit in a station's memory. */
    private static final int IN_MEMORY_KB = 16;

    private static final int MOST_CAUSES = 10;

    /** Jetty tells its limits apart from other faults only by their wording. */
    private static final Pattern OVER_A_LIMIT = Pattern.compile("(?i)larger than|exceeded|too many|too large");

    private static final Refusal TOO_LARGE = new Refusal(
            HttpStatus.CONTENT_TOO_LARGE,
            "Not saved. That is more than a page takes: 1 MB in a form's fields or, in a form with files, 200 kB in its"
                    + " fields and 1 GB in up to 1,000 files. Use the command line for larger files.");

    private FormLimits() {}

    public static void apply(JavalinConfig config) {
        config.jetty.multipartConfig.maxFileSize(LARGEST_UPLOAD_BYTES, SizeUnit.BYTES);
        config.jetty.multipartConfig.maxTotalRequestSize(LARGEST_UPLOAD_BYTES, SizeUnit.BYTES);
        config.jetty.multipartConfig.maxInMemoryFileSize(IN_MEMORY_KB, SizeUnit.KB);
    }

    /** Empty where the fault is not the request's. */
    public static Optional<Refusal> refusal(Exception failure) {
        List<Throwable> causes = Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(MOST_CAUSES)
                .toList();
        Throwable root = causes.get(causes.size() - 1);
        if (failure instanceof ContentTooLargeResponse) {
            return Optional.of(TOO_LARGE);
        }
        // Jetty also blames the request when this machine has no memory or disk left for it.
        if (causes.stream().noneMatch(HttpException.class::isInstance)
                || root instanceof Error
                || (root instanceof IOException && !(root instanceof EOFException))) {
            return Optional.empty();
        }
        return Optional.of(
                OVER_A_LIMIT.matcher(String.valueOf(root.getMessage())).find()
                        ? TOO_LARGE
                        : new Refusal(
                                HttpStatus.BAD_REQUEST,
                                "Not saved. The form arrived cut short or garbled. Send it again."));
    }
}
