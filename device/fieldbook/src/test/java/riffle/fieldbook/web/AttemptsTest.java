package riffle.fieldbook.web;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import riffle.fieldbook.web.Attempts.Verdict;

class AttemptsTest {
    private long nowMs;
    private final Attempts attempts = new Attempts(() -> nowMs);

    @Test
    void anAddressThatGuessesMustWaitAndOthersNeedNot() {
        for (int i = 0; i < 5; i++) {
            assertThat(attempts.attempt("one", "name " + i, () -> false)).isEqualTo(Verdict.WRONG);
        }
        assertThat(attempts.attempt("one", "AB", () -> true)).isEqualTo(Verdict.TOO_SOON);
        assertThat(attempts.attempt("two", "AB", () -> true)).isEqualTo(Verdict.RIGHT);
        nowMs += 30_000;
        assertThat(attempts.attempt("one", "AB", () -> true)).isEqualTo(Verdict.RIGHT);
    }

    @Test
    void aDayOfGuessingFromEveryAddressGetsFewTries() {
        int tries = 0;
        for (nowMs = 0; nowMs < 86_400_000; nowMs += 5000) {
            tries += attempts.attempt("address " + nowMs, nowMs % 2 == 0 ? "AB" : " ab", () -> false) == Verdict.WRONG
                    ? 1
                    : 0;
        }
        assertThat(tries).isBetween(100, 125);
    }
}
