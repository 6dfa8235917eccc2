package riffle.files.download;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import riffle.protocol.imported.Logged;

/**
 * What a download holds.
 *
 * @param records well-formed detections, or rows with a reading or an event
 * @param distinctTags null for a file of readings or events
 * @param first the time of the first record in the file's order, as the file writes it
 * @param totals how many observations there are of each sort
 * @param sample some of its observations, by which a copy is told
 * @param unnamed whether its instrument had to be given a stand-in name
 */
public record Contents(
        long records,
        @Nullable Long distinctTags,
        @Nullable String first,
        @Nullable String last,
        Set<String> instruments,
        Set<String> zones,
        Map<String, Long> totals,
        List<Logged> sample,
        boolean unnamed) {}
