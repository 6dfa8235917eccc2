package riffle.companion.runs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.net.URLEncoder;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.analyses.Analysis;
import riffle.analyses.catalogue.Catalogue;
import riffle.estimates.season.Season;
import riffle.estimates.season.SeasonKey;
import riffle.estimates.season.SeasonQuery;
import riffle.protocol.journal.Records;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Site;

/**
 * What a model is run on.
 *
 * @param fields the values that choose it, by the names of the command's options; none for uploaded tables
 */
public record Subject(Sort sort, String name, Map<String, String> fields) {
    public enum Sort {
        SEASON,
        TAG_STUDY,
        ADULT_STUDY,
        TABLES;

        /** The stored records that an analysis can be run on. */
        static Sort of(Analysis analysis) {
            return switch (analysis.input().stored()) {
                case SEASON -> SEASON;
                case TAG_STUDY -> TAG_STUDY;
                case ADULT_STUDY -> ADULT_STUDY;
                case NONE -> TABLES;
            };
        }
    }

    static final Subject TABLES = new Subject(Sort.TABLES, "", Map.of());

    public Subject {
        fields = Collections.unmodifiableMap(new TreeMap<>(fields));
    }

    /** A site's seasons, the leading one first. */
    static List<Subject> seasons(Records records, Entry<Site> site) {
        return Season.available(records, site).stream()
                .map(key -> of(site.body(), key))
                .toList();
    }

    static List<Subject> studies(Records records) {
        return Stream.concat(
                        records.tagStudies().stream()
                                .map(study -> study(
                                        Sort.TAG_STUDY, study.id(), study.body().name())),
                        records.adultStudies().stream()
                                .map(study -> study(
                                        Sort.ADULT_STUDY,
                                        study.id(),
                                        study.body().name())))
                .toList();
    }

    /** Sites and studies go by id or name. With neither, it is uploaded tables. */
    static Subject chosen(Records records, Analysis analysis, Map<String, String> given) {
        String site = given.getOrDefault("site", "");
        String study = given.getOrDefault("study", "");
        if (site.isEmpty() && study.isEmpty()) {
            return TABLES;
        }
        Sort takes = Sort.of(analysis);
        if (takes == Sort.TABLES || (takes == Sort.SEASON ? site : study).isEmpty()) {
            throw new BadInputException(analysis.label() + " is not run on a " + (site.isEmpty() ? "study." : "site."));
        }
        if (takes != Sort.SEASON) {
            return only(
                    "study",
                    study,
                    studies(records).stream()
                            .filter(each -> each.sort == takes && names(study, each.id(), each.name))
                            .toList());
        }
        Entry<Site> place = only(
                "site",
                site,
                records.layout().sites().stream()
                        .filter(each -> names(site, each.id(), each.body().name()))
                        .toList());
        return SeasonQuery.parse(given.get("species"), given.get("season"), null)
                .among(Season.available(records, place))
                .map(key -> of(place.body(), key))
                .orElseThrow(() ->
                        new BadInputException(place.body().name() + " has no records of that species and season yet."));
    }

    public boolean stored() {
        return sort != Sort.TABLES;
    }

    /** The analysis to offer first, which is the catalogue's first for such records. */
    public Analysis usualAnalysis() {
        return Catalogue.all().stream()
                .filter(analysis -> !stored() || Sort.of(analysis) == sort)
                .findFirst()
                .orElseThrow();
    }

    /** @deprecated Use {@link #usualAnalysis}. */
    @Deprecated
    public Model usual() {
        return Model.of(usualAnalysis());
    }

    /** Under the name that its site or study has now. */
    Subject renamed(Records records) {
        Stream<Subject> now = sort == Sort.SEASON
                ? records.layout().site(id()).map(site -> of(site.body(), season())).stream()
                : studies(records).stream();
        return now.filter(other -> other.fields.equals(fields)).findFirst().orElse(this);
    }

    /** The site or study. */
    RecordId id() {
        return RecordId.parse(requireNonNull(fields.get(sort == Sort.SEASON ? "site" : "study")));
    }

    SeasonKey season() {
        return new SeasonKey(
                id(),
                requireNonNull(fields.get("species")),
                Integer.parseInt(requireNonNull(fields.get("season"))),
                null);
    }

    /** The page of its records. */
    String path() {
        return switch (sort) {
            case SEASON -> "/sites/" + id() + "/season?" + query(fields);
            case TAG_STUDY -> "/studies/" + id();
            case ADULT_STUDY -> "/adults/" + id();
            case TABLES -> "/runs";
        };
    }

    /** The page that starts a run of it. */
    String form(Analysis analysis) {
        return "/runs/new?model=" + analysis.name() + (stored() ? "&" + query(fields) : "");
    }

    static Map<String, String> fields(SeasonKey key) {
        return Map.of("site", key.site().toString(), "species", key.species(), "season", Integer.toString(key.year()));
    }

    static String query(Map<String, String> values) {
        return new TreeMap<>(values)
                .entrySet().stream()
                        .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
                        .collect(Collectors.joining("&"));
    }

    private static Subject of(Site site, SeasonKey key) {
        return new Subject(Sort.SEASON, site.name() + ", " + key.yearLabel(site) + ": " + key.species(), fields(key));
    }

    private static Subject study(Sort sort, RecordId id, String name) {
        return new Subject(sort, name, Map.of("study", id.toString()));
    }

    private static boolean names(String given, RecordId id, String name) {
        return given.equals(id.toString()) || Text.key(given).equals(Text.key(name));
    }

    private static <T> T only(String what, String given, List<T> found) {
        if (found.size() != 1) {
            throw new BadInputException(
                    found.isEmpty()
                            ? "No " + what + " for that model is called \"" + given + "\"."
                            : "More than one " + what + " is called \"" + given + "\". Give its id.");
        }
        return found.get(0);
    }
}
