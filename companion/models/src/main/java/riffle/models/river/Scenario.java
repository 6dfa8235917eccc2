package riffle.models.river;

import java.util.List;
import riffle.protocol.record.BadInputException;

/** What a simulated site is like. Every season runs from 1 April to 15 August. */
public record Scenario(Migration migration, Gear gear, Crew crew, int seasons) {
    /** Let go from one day of the season to another, counted from 0. They enter the river on the last. */
    public record Group(int firstDay, int lastDay, int released, int clipped) {}

    /**
     * The fish wait above the trap, and each day a share dies and a share leaves.
     *
     * @param wild about how many wild fish pass
     * @param wildEarlierDays how long before the hatchery fish the wild ones are ready to leave
     * @param nocturnal whether four times as many pass in an hour of night as of day
     * @param stormDriven whether they leave on high flows, which are then also when the trap is pulled
     */
    public record Migration(
            long wild,
            List<Group> hatchery,
            double dailySurvival,
            int wildEarlierDays,
            boolean nocturnal,
            boolean stormDriven) {
        public Migration {
            hatchery = List.copyOf(hatchery);
            require(wild >= 100 && wild <= 20_000_000, "The wild run must be from 100 to 20,000,000 fish.");
        }

        /** Five releases from mid April to late May, of which the last three are partly clipped. */
        public static List<Group> usualGroups(long fish) {
            require(fish >= 0 && fish <= 20_000_000, "The hatchery releases must be from 0 to 20,000,000 fish.");
            int each = (int) (fish / 5);
            return each == 0
                    ? List.of()
                    : List.of(
                            new Group(15, 15, each, 0),
                            new Group(30, 30, each, 0),
                            new Group(37, 40, each, each / 2),
                            new Group(45, 48, each, each / 2),
                            new Group(53, 56, each, each / 2));
        }
    }

    /** What efficiency follows. */
    public enum Follows {
        NOTHING,
        FLOW,
        /** The water's clarity, and more so by day than in the dark. */
        CLARITY,
        /** It halves every 35 days. */
        DATE
    }

    /**
     * The trap.
     *
     * @param dayScatter the SD of logit efficiency from day to day
     * @param seasonScatter the same, from season to season
     * @param outages how often it is pulled for one to three days, and how often it stalls for four hours
     */
    public record Gear(
            double efficiency,
            Follows follows,
            double dayScatter,
            double seasonScatter,
            int outages,
            int halfConeDays) {
        public Gear {
            require(efficiency >= 0.001 && efficiency <= 0.9, "The efficiency must be from 0.1 to 90 percent.");
            require(outages >= 0 && outages <= 30, "A season can have from 0 to 30 outages.");
        }
    }

    /**
     * How the trap is run.
     *
     * @param shifts whether it fishes ten hours on most days, emptied as the light changes, and not round the clock
     * @param marks in each trial; 0 for no trials
     * @param marksLost the share of them that never reach the trap
     * @param measured unmarked fish, and recaptures, measured at each visit; the rest are a plus count
     * @param clipsFromSample whether only those measured are checked for a clip
     */
    public record Crew(
            boolean shifts, int marks, int daysBetweenTrials, double marksLost, int measured, boolean clipsFromSample) {
        public Crew {
            require(marks >= 0 && marks <= 100_000, "A trial can have from 0 to 100,000 marks.");
        }
    }

    public Scenario {
        require(seasons >= 1 && seasons <= 20, "Simulate from 1 to 20 seasons.");
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new BadInputException(otherwise);
        }
    }
}
