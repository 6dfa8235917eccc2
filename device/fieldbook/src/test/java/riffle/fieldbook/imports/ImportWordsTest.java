package riffle.fieldbook.imports;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportWordsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "If not, give --temperature-unit C or F.|If not, set “Temperature unit” to C or F.",
                "Give its fixed offset, such as --zone -08:00.|Give its fixed offset, such as -08:00.",
                "To count them once, give --receiver with that name.|To count them once, set “Receiver or logger” to that name.",
                "Name each with --receiver.|Name each under “Receiver or logger”.",
                "--zone cannot be $1 --nor this.|“Time zone” cannot be $1 --nor this."
            })
    void aPageNamesItsFieldsAndNotTheCommandsOptions(String message, String worded) {
        assertThat(ImportWords.worded(message)).isEqualTo(worded);
    }
}
