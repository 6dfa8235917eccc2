package riffle.estimates.adult;

import java.time.DateTimeException;
import java.time.MonthDay;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.estimates.result.Format;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/** What an adult study may set. The usual values are those of the Cheakamus River's steelhead. */
public enum AdultSetting {
    SPECIES("The species of a folder's tags and totals. A stored study names its own", ""),
    GAUGE("The imported gauge that gives discharge, where there are several", ""),
    SEASON_START("The first day of a season, as month-day", "01-01"),
    SEASON_DAYS("Days in a season. Every fish has left by the last", "181", 30, 365),
    PRIOR_LM("Prior median of lm, the longest mean survey life in days", "70", 1, 1000),
    PRIOR_LM_SD("Its SD on the log scale", "0.5", 0.01, 5),
    PRIOR_LH("Prior median of lh, the day of the season by which survey life has halved", "120", 1, 10_000),
    PRIOR_LH_SD("Its SD on the log scale", "0.3", 0.01, 5),
    PRIOR_LS("Prior median of ls, how steeply survey life falls", "4", 0.01, 50),
    PRIOR_LS_SD("Its SD on the log scale", "0.5", 0.01, 5),
    PRIOR_PH("Prior median of ph, the visibility over discharge at which half the fish are seen", "0.5", 0.001, 100),
    PRIOR_PH_SD("Its SD on the log scale", "0.7", 0.01, 5),
    PRIOR_PS("Prior median of ps, how steeply detection rises", "2", 0.01, 20),
    PRIOR_PS_SD("Its SD on the log scale", "0.5", 0.01, 5),
    PRIOR_ESCAPEMENT("Prior median of a stock's escapement", "200", 1, 1e8),
    PRIOR_ESCAPEMENT_SD("Its SD on the log scale", "2", 0.01, 5),
    PRIOR_TAU("Prior median of tau - 1, how concentrated arrivals are", "5", 0.1, 1000),
    PRIOR_TAU_SD("Its SD on the log scale", "1", 0.01, 5),
    LIFE_SD("SD of survey life in days. Unless set, it is estimated from four lives or more", "11", 1, 100),
    SURVEY_LIFE(
            "Mean survey life in days, for the area under the curve. Unless set, that of the tagged fish", "", 1, 365),
    PENALTY_MAX("Pm, the greatest penalty on a late hatchery peak. 0 turns it off", "1", 0, 100),
    PENALTY_DAY("Ph, the day of the season at which the penalty is half that", "145", 1, 365),
    PENALTY_SLOPE("Ps, how steeply the penalty rises", "50", 1, 200),
    SMOLTS_LOW("Smolts a spawner when spawners are few: the low case", "30", 0.1, 10_000),
    SMOLTS_HIGH("The high case", "60", 0.1, 10_000),
    SMOLT_CAPACITY("The most smolts that the river can rear", "8000", 1, 1e9),
    MARINE_SURVIVAL("The share of wild smolts that return", "0.035", 1e-4, 1),
    REPEAT_SPAWNERS("The share of a run that has spawned before", "0.16", 0, 0.9),
    FRESHWATER_AGES("Shares of smolts at ages 1, 2, 3 and so on", "0 0.72 0.28 0.01", 0, 1),
    OCEAN_AGES("Shares of maiden adults at ocean ages 1, 2, 3 and so on", "0 0.66 0.34", 0, 1),
    TOTAL_AGES("Shares of maiden adults at total ages 1, 2, 3 and so on", "0 0 0.02 0.47 0.41 0.09", 0, 1),
    JACKS("The share of hatchery adults that are back after one year", "0.23", 0, 1),
    RESIDUALISED("The share of hatchery smolts that stay in the river", "0.2", 0, 1),
    HATCHERY_SURVIVAL("Marine survival of hatchery smolts, as a share of the wild's", "0.33", 0, 10),
    RECOVERED("The share of the unharmed run that counts as recovery", "0.9", 0.1, 0.999),
    PROJECT_TO("The last year of the projection", "2050", 1900, 2300);

    public final String meaning;
    /** Blank where there is none. */
    public final String usual;

    private final double least;
    private final double most;

    AdultSetting(String meaning, String usual, double least, double most) {
        this.meaning = meaning;
        this.usual = usual;
        this.least = least;
        this.most = most;
    }

    /** For one that is text. */
    AdultSetting(String meaning, String usual) {
        this(meaning, usual, 0, 0);
    }

    public static AdultSetting named(String name) {
        return Stream.of(values())
                .filter(each -> Text.code(each).equals(Text.key(name).replaceAll("[- ]", "_")))
                .findFirst()
                .orElseThrow(() -> new BadInputException("There is no setting called \"" + name + "\". There are: "
                        + Stream.of(values()).map(Text::code).collect(Collectors.joining(", ")) + "."));
    }

    void check(String value) {
        if (this == SEASON_START) {
            monthDay(value);
        } else if (this == FRESHWATER_AGES || this == OCEAN_AGES || this == TOTAL_AGES) {
            double[] shares = numbers(value);
            if (shares.length > 15 || Math.abs(Arrays.stream(shares).sum() - 1) > 0.025) {
                throw refusal(value, "up to 15 shares that add to 1, with spaces between them");
            }
        } else if (most > 0 && numbers(value).length != 1) {
            throw refusal(value, "one number");
        }
    }

    double[] numbers(String value) {
        return Stream.of(value.split("[,;]? ", -1))
                .mapToDouble(word -> {
                    // 8,000 could be eight, and so is refused.
                    double number = word.matches("(?![1-9]\\d{0,2},\\d{3}$)\\d*[.,]?\\d+")
                            ? Double.parseDouble(word.replace(',', '.'))
                            : Double.NaN;
                    if (!(number >= least && number <= most)) {
                        throw refusal(
                                value,
                                "from " + Format.plain(least) + " to " + Format.plain(most)
                                        + ", with no separator of thousands");
                    }
                    return number;
                })
                .toArray();
    }

    MonthDay monthDay(String value) {
        try {
            return MonthDay.parse("--" + value);
        } catch (DateTimeException e) {
            throw refusal(value, "a month and day, such as 09-01");
        }
    }

    private BadInputException refusal(String value, String wanted) {
        return new BadInputException(Text.code(this) + " cannot be \"" + value + "\". It must be " + wanted + ".");
    }
}
