package riffle.files.intake;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import riffle.protocol.journal.Imports;
import riffle.protocol.journal.Json;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Entry;
import riffle.protocol.trap.Release;

/** Traps, trials and temperatures as agencies' databases really export them. */
class AgencySeasonsTest extends InOffice {
    private static final String VISITS =
            "trapVisitID,visitTime,siteName,subSiteName,visitType,trapFunctioning,waterTemp\n";
    private static final String CATCH =
            "catchRawID,trapVisitID,visitTime,siteName,subSiteName,commonName,releaseID,run,fishOrigin,n\n";
    private static final String RECAPTURES = CATCH.replace("\n", ",markType\n");
    private static final String RELEASES =
            "releaseID,releaseTime,commonName,sourceOfFishSite,releaseSite,nReleased,appliedMarkType,IncludeInAnalysis\n";

    @ParameterizedTest
    @ValueSource(strings = {"", "NA", "Not recorded", "Unknown", "Not applicable (n/a)"})
    void aVisitWithNoTrapNameJoinsThatDaysVisitAndKeepsItsFish(String name) {
        String[] tables = {
            VISITS
                    + visits("Alder", "A", 1, 3)
                    + visits("Alder", "B", 1, 3)
                    + visits("Alder", name, 2, 2).replace("Continue", "End"),
            CATCH
                    + caught(1, "Alder", "A", 2, 255, 10)
                    + caught(2, "Alder", "B", 2, 255, 7)
                    + caught(3, "Alder", name, 2, 255, 10)
        };

        assertThat(Office.warnings(load(tables))).contains("names no trap, so it is stored with the trap A");
        assertThat(trapNames()).containsExactly("A", "B");
        assertThat(office.visits()).hasSize(6).allMatch(visit -> visit.leftFishing());
        assertThat(office.catches())
                .containsExactly("2025-03-02T09:00:00Z chinook 20", "2025-03-02T09:00:00Z chinook 7");
        assertThat(load(tables).effects().get(0).total()).isZero();
    }

    @Test
    void aVisitWithNoTrapNameIsThatOfTheTrapWhichLacksOne() {
        load(
                VISITS
                        + visits("Alder", "A", 1, 3)
                        + visits("Alder", "B", 1, 1)
                        + visits("Alder", "", 2, 2)
                        + visits("Alder", "B", 3, 3),
                CATCH + caught(1, "Alder", "A", 2, 255, 10) + caught(2, "Alder", "", 2, 255, 7));

        assertThat(trapNames()).containsExactly("A", "B");
        assertThat(office.visits()).hasSize(6);
        assertThat(office.catches())
                .containsExactly("2025-03-02T09:00:00Z chinook 10", "2025-03-02T09:00:00Z chinook 7");
    }

    @Test
    void aStrayCatchThatComesAloneIsAskedAboutAndATableOfTrialsMakesNoTrap() {
        load(VISITS + visits("Alder", "A", 1, 3) + visits("Alder", "B", 1, 3));

        assertThat(Office.asked(load(CATCH + caught(1, "Alder", "", 2, 255, 10))))
                .singleElement()
                .asString()
                .contains("--trap");
        load("site,date,species,released,recaptured\nAlder,2025-03-01,chinook,100,9\n");
        assertThat(trapNames()).containsExactly("A", "B");
        assertThat(office.catches()).containsExactly("2025-03-02T09:00:00Z chinook [release of 2025-03-01] 9");
    }

    @Test
    void manyVisitsWithNoTrapNameAreATrapOfTheirOwn() {
        load(VISITS + visits("Alder", "A", 1, 9) + visits("Alder", "B", 1, 9) + visits("Alder", "", 1, 9));

        assertThat(trapNames()).containsExactly("A", "B", "Alder");
    }

    @ParameterizedTest
    @ValueSource(strings = {"IncludeInAnalysis", "includeAnalysis", "use_for_analysis"})
    void aRejectedTrialIsStoredWithItsRecapturesAndLeftOut(String heading) {
        load(
                RECAPTURES + recaptured(1, "Alder", 2, 301, 4),
                RELEASES.replace("IncludeInAnalysis", heading)
                        + release(300, 1, "Alder")
                        + release(301, 1, "Alder").replace("Yes", "No"));

        assertThat(releases()).extracting(entry -> entry.body().leftOut()).containsExactly(null, Release.REJECTED);
        assertThat(office.catches()).containsExactly("2025-03-02T09:00:00Z chinook [release 301] 4");
    }

    @Test
    void aTrialWhoseRecapturesAreAllBlankIsLeftOutUntilTheyAreGiven() {
        String table =
                "site,date,species,released,recaptured\nAlder,2025-03-01,chinook,100,0\nAlder,2025-03-08,chinook,200,";
        load(VISITS + visits("Alder", "A", 1, 9));

        load(table + "NA\n");
        assertThat(releases())
                .extracting(entry -> entry.body().leftOut())
                .containsExactly(null, "Its table gives no number of recaptures.");

        load(table + "12\n");
        assertThat(releases()).extracting(entry -> entry.body().leftOut()).containsExactly(null, null);
    }

    @Test
    void aProgrammesOwnSheetMayRejectATrialWithOrWithoutAReason() {
        office.load(
                "Date,Released,Exclude\n2025-03-01,50,no\n2025-03-02,60,x\n2025-03-03,70,The cone jammed\n",
                "site=Weir",
                "species=coho",
                "zone=UTC",
                "accept");

        assertThat(releases())
                .extracting(entry -> entry.body().leftOut())
                .containsExactly(null, Release.REJECTED, "The cone jammed");
    }

    @Test
    void importingAgainFillsInARejectionButNeverUndoesAPersonsChoice() {
        String accepted = RELEASES + release(300, 1, "Alder");
        load(accepted);
        load(accepted.replace("Yes", "No"));
        Entry<Release> held = releases().get(0);
        assertThat(held.body().leftOut()).isEqualTo(Release.REJECTED);

        office.journal.write("AB", null, pen -> {
            pen.correct(held.id(), held.body().withLeftOut(null), "The trial was sound");
            return held.id();
        });
        load(accepted.replace("Yes", "No"));
        assertThat(releases()).extracting(entry -> entry.body().leftOut()).containsExactly((String) null);
    }

    @Test
    void aRejectionThatWasStoredAsANoteLeavesTheTrialOutUntilItIsCleared() {
        Release stored = Json.read("""
                {"site":"0123456789abcdef-2","fish":{"species":"chinook","mark":"release 302"},"released":500,"source":"trap",
                 "held":0,"held_died":0,"new_stratum":false,"note":"Brown; test days 3; marked as unfit for analysis"}
                """, Release.class).orElseThrow();

        assertThat(stored.leftOut()).isEqualTo(Release.REJECTED);
        assertThat(stored.note()).isEqualTo("Brown; test days 3");
        assertThat(Json.read(Json.write(stored.withLeftOut(null)), Release.class)
                        .orElseThrow()
                        .leftOut())
                .isNull();
    }

    @Test
    void aTrialWithFewOrNoRecapturesTestsTheSiteThatOthersFromItsPlaceDid() {
        load(
                VISITS + visits("Upper Bar", "A", 1, 9) + visits("Lower Bar", "A", 1, 9),
                RECAPTURES
                        + recaptured(1, "Upper Bar", 2, 300, 30)
                        + recaptured(2, "Lower Bar", 2, 300, 2)
                        + recaptured(3, "Lower Bar", 4, 301, 1)
                        + recaptured(4, "Lower Bar", 2, 303, 20),
                RELEASES
                        + release(300, 1, "Weir")
                        + release(301, 3, "Weir")
                        + release(302, 5, "Weir")
                        + release(303, 1, "Bridge")
                        + release(304, 5, "Bridge")
                        + release(305, 5, "Lower"));

        assertThat(testedSites())
                .containsExactly("Upper Bar", "Upper Bar", "Upper Bar", "Lower Bar", "Lower Bar", "Lower Bar");
        assertThat(office.journal.read(Records::layout).sites()).hasSize(2);
    }

    @Test
    void aTrialThatNothingPlacesIsLeftOutUntilALaterImportDoes() {
        String visits = VISITS + visits("Upper Bar", "A", 1, 9) + visits("Lower Bar", "A", 1, 9);
        String releases = RELEASES + release(300, 1, "Bridge");

        assertThat(Office.warnings(load(visits, releases))).contains("nothing shows which site this release tests");
        assertThat(releases().get(0).body().leftOut()).isNotNull();
        load(visits, releases, RECAPTURES + recaptured(1, "Lower Bar", 2, 300, 8));
        assertThat(testedSites()).containsExactly("Lower Bar");
        assertThat(releases().get(0).body().leftOut()).isNull();
    }

    @Test
    void aTrialHeldAtASiteWithNoTrapMovesToTheSiteThatItTests() {
        String releases = RELEASES + release(300, 1, "Bridge");
        load(releases);
        load(VISITS + visits("Alder Bar", "A", 1, 3), releases);

        assertThat(testedSites()).containsExactly("Alder Bar");
        assertThat(office.journal.read(Records::layout).sites()).hasSize(1);
    }

    @Test
    void releasesThatComeBeforeTheirVisitsTakeTheNameOfTheSiteThatGaveTheirFish() {
        load(RELEASES + release(300, 1, "Alder").replace("salmon,,", "salmon,Alder Bar,") + release(301, 2, "Alder"));
        load(VISITS + visits("Alder Bar", "A", 1, 3));

        assertThat(testedSites()).containsExactly("Alder Bar", "Alder Bar");
        assertThat(office.journal.read(Records::layout).sites()).hasSize(1);
    }

    @Test
    void aFishOrAReleaseWithSeveralMarksCountsOnce() {
        Loading loading = load(
                RELEASES + release(300, 1, "Alder") + release(300, 1, "Alder").replace("Dye", "Fin clip")
                        + "255,NA,Not applicable (n/a),Not yet assigned,Not applicable,NA,NA,No\n",
                RECAPTURES
                        + recaptured(1, "Alder", 2, 300, 1)
                        + recaptured(1, "Alder", 2, 300, 1).replace("Dye", "Fin clip")
                        + recaptured(2, "Alder", 2, 300, 1)
                        + recaptured(3, "Alder", 2, 300, 1),
                CATCH
                        + caught(1, "Alder", "A", 2, 300, 1).replace("Natural", "")
                        + caught(2, "Alder", "A", 2, 255, 1)
                        + caught(4, "Alder", "A", 2, 255, 40));

        assertThat(releases()).extracting(entry -> entry.body().released()).containsExactly(500);
        assertThat(office.visits().get(0).totals().stream()
                        .collect(Collectors.partitioningBy(
                                total -> total.fish().mark() != null, Collectors.summingLong(total -> total.count()))))
                .containsEntry(true, 3L)
                .containsEntry(false, 40L);
        assertThat(loading.reports()).allMatch(report -> report.problems().isEmpty());
    }

    @Test
    void importingAgainTakesOutTheCopyOfAReleaseThatWasStoredForEachMark() {
        String releases = RELEASES + release(300, 1, "Alder");
        load(releases);
        office.journal.write(
                null,
                Imports.key("earlier"),
                pen -> pen.add(pen.records().releases().get(0).body()));
        load(releases);

        assertThat(releases()).hasSize(1);
    }

    @Test
    void runsAndOriginsAreReadAndARunIsFilledInLater() {
        String rows = CATCH
                + caught(1, "Alder", "A", 1, 255, 5).replace("Natural", "Hatchery")
                + caught(2, "Alder", "A", 2, 255, 6).replace("Fall", "Not recorded")
                + caught(3, "Alder", "A", 3, 255, 7).replace("Fall", "Unknown");
        load(rows.replace(",run,", ",unread,"));
        load(rows);

        assertThat(office.visits())
                .flatMap(visit -> visit.totals())
                .extracting(total -> total.count() + " " + total.fish().run() + " "
                        + total.fish().origin())
                .containsExactly("5 fall HATCHERY", "6 null WILD", "7 null WILD");
    }

    @Test
    void temperaturesThatChangeTheirUnitAreAllKept() {
        List<String> written = List.of("9", "0", "10.5", "28", "12", "50", "33.8", "41", "0", "59");
        Loading loading = load(VISITS
                + IntStream.range(0, written.size())
                        .mapToObj(i -> visits("Alder", "A", i + 1, i + 1).replace(",10\n", "," + written.get(i) + "\n"))
                        .collect(Collectors.joining()));

        assertThat(office.visits())
                .extracting(visit -> visit.visit().body().conditions().waterCelsius())
                .containsExactly(9.0, 0.0, 10.5, 28.0, 12.0, 10.0, 1.0, 5.0, null, 15.0);
        assertThat(Office.warnings(loading)).contains("in both units");
    }

    private Loading load(String... tables) {
        return office.load(Stream.of(tables).map(office::file).toList(), "zone=UTC");
    }

    private List<Entry<Release>> releases() {
        return office.journal.read(Records::releases);
    }

    private List<String> testedSites() {
        return office.journal.read(records -> records.releases().stream()
                .map(entry -> records.layout()
                        .site(entry.body().site())
                        .orElseThrow()
                        .body()
                        .name())
                .toList());
    }

    private List<String> trapNames() {
        return office.journal.read(Records::layout).traps().stream()
                .map(trap -> trap.body().name())
                .toList();
    }

    private static String visit(String site, String trap, int day) {
        return "%s%s%d,2025-03-%02dT09:00:00Z,%s,%s".formatted(site, trap, day, day, site, trap);
    }

    private static String visits(String site, String trap, int firstDay, int lastDay) {
        return IntStream.rangeClosed(firstDay, lastDay)
                .mapToObj(day -> visit(site, trap, day) + ",Continue trapping,Trap functioning normally,10\n")
                .collect(Collectors.joining());
    }

    private static String caught(int id, String site, String trap, int day, int release, int fish) {
        return id + "," + visit(site, trap, day) + ",Chinook salmon," + release + ",Fall,Natural," + fish + "\n";
    }

    private static String recaptured(int id, String site, int day, int release, int fish) {
        return caught(id, site, "A", day, release, fish).replace("\n", ",Dye\n");
    }

    private static String release(int id, int day, String place) {
        return "%d,2025-03-%02dT07:00:00Z,Chinook salmon,,%s_release site,500,Dye,Yes\n".formatted(id, day, place);
    }
}
