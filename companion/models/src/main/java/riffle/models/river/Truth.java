package riffle.models.river;

import java.time.LocalDate;
import java.util.List;

/** What really passed the trap in a simulated season. Marked fish are brought in for the trials, and are not part of it. */
public record Truth(int year, List<Day> days, List<Fate> groups) {
    /** {@code efficiency} is that of a full cone at night. */
    public record Day(LocalDate date, long wild, long hatchery, double efficiency) {}

    /** {@code meanDays} is the mean time that its fish spent above the trap, whether they passed or died. */
    public record Fate(Scenario.Group group, double survival, double meanDays) {}

    public Truth {
        days = List.copyOf(days);
        groups = List.copyOf(groups);
    }

    public long wild() {
        return days.stream().mapToLong(Day::wild).sum();
    }

    public long hatchery() {
        return days.stream().mapToLong(Day::hatchery).sum();
    }

    public long total() {
        return wild() + hatchery();
    }
}
