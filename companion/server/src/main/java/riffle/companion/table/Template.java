package riffle.companion.table;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import riffle.files.table.CsvRows;
import riffle.files.table.RowWriter;
import riffle.protocol.record.Text;
import riffle.protocol.tagging.AdultTable;
import riffle.protocol.tagging.SetUpColumn;

/** Blank tables with Riffle's own headings. Filled in, each is read with no mapping to confirm. */
public enum Template {
    SITES(
            "study site trap gear zone day_start_hour season_start_month latitude longitude tributary flows_to habitat_km habitat_m2"),
    VISITS(
            "site trap date time fishing_since status reason cone_rpm cone_turns half_cone debris_litres secchi_m turbidity_ntu water_celsius flow_cms crew fish_counted left_fishing note"),
    CATCH(
            "site trap date time species life_stage origin adipose_clipped run mark count dead plus_count fork_length_mm weight_g upstream note"),
    RELEASES(
            "site date time species life_stage origin mark released source held held_died new_stratum recapture_site released_lengths_mm water_celsius flow_cms turbidity_ntu secchi_m note left_out"),
    HATCHERY_RELEASES(
            "site released_at start end species released adipose_clipped coded_wire_tagged km_above_trap note"),
    STALLS("site trap start stalled_seconds"),
    DETECTIONS("receiver serial antenna tag time signal_db place latitude longitude note"),
    READINGS("sensor quantity value time note"),
    RECEIVER_EVENTS("receiver event time receiver_time count note line"),
    STRATA("stratum start end mark released catch recaptured held held_died"),
    ADULT_SURVEYS(AdultTable.SURVEYS),
    ADULT_COUNTS(AdultTable.COUNTS),
    ADULT_ANGLING(AdultTable.ANGLING),
    ADULT_TAGS(AdultTable.TAGS),
    ADULT_AGES(AdultTable.AGES);

    private final String headings;

    Template(String headings) {
        this.headings = headings;
    }

    Template(AdultTable table) {
        this(table.columns().stream().map(SetUpColumn::key).collect(Collectors.joining(" ")));
    }

    public static Template named(String name) {
        return Export.named(name, "template", values());
    }

    public void writeCsv(Writer out) {
        write(new CsvRows(out));
    }

    public void writeExcel(OutputStream out) throws IOException {
        Excel.write(Map.of(toString(), this::write), out);
    }

    @Override
    public String toString() {
        return Text.code(this).replace('_', '-');
    }

    private void write(RowWriter out) {
        out.row(List.of(headings.split(" ", -1)));
    }
}
