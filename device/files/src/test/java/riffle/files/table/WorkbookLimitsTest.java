package riffle.files.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.protocol.record.BadInputException;

class WorkbookLimitsTest {
    private static final String LONG = "x".repeat(30_000);
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    @TempDir
    Path folder;

    @Test
    void theLastColumnIsRead() throws IOException {
        assertThat(read("<row r='1'><c r='XFD1'><v>7</v></c></row>"))
                .singleElement()
                .asString()
                .endsWith("\t7");
    }

    @Test
    void aCellBeyondTheLastColumnIsRefused() {
        for (String cells : List.of(
                "<c r='XFE3'/>",
                "<c r='ZZZZZZ3'/>",
                "<c r='$zzzzzzzzzzzzzzzz$3'/>",
                "<c r='XFD3'/><c/>",
                "<c/>".repeat(20_000))) {
            assertRefused("<row r='3'>" + cells + "</row>", "row 3 has a cell beyond column XFD");
        }
        assertRefused("<row><c r='~~~~~1'/></row>", "not an Excel workbook that can be read");
    }

    @Test
    void aRowOfManyLongCellsIsRefusedHoweverTheyAreStored() {
        for (String cells : List.of(
                ("<c t='inlineStr'><is><t>" + LONG + "</t></is></c>").repeat(200),
                "<c t='inlineStr'><is>" + ("<r><t>" + LONG + "</t></r>").repeat(200) + "</is></c>",
                "<c t='str'><v><![CDATA[" + "<row>".repeat(1_000_000) + "]]></v></c>",
                "<c t='s'><v>0</v></c>".repeat(10_000),
                "<c><f t='shared' si='0' ref='A2:XFD2'>" + LONG + "</f></c>"
                        + "<c><f t='shared' si='0'/></c>".repeat(10_000))) {
            assertRefused("<row r='2'>" + cells + "</row>", "row 2 holds over a million characters");
        }
    }

    @Test
    void aSheetOfVeryWideEmptyRowsIsRefused() {
        assertRefused("<row><c r='XFD1'/></row>".repeat(13_000), "spans over 200 million cells");
    }

    @Test
    void endlessNestingIsRefused() {
        assertRefused("<a>".repeat(1000), "not an Excel workbook that can be read");
    }

    private void assertRefused(String rows, String why) {
        assertThatThrownBy(() -> read(rows))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(why);
    }

    /** The workbook also holds a picture, which is over the limits on text and must not be held to them. */
    private List<String> read(String rows) throws IOException {
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/styles.xml' ContentType='" + TYPE + "styles+xml'/>"
                        + "<Override PartName='/xl/sharedStrings.xml' ContentType='" + TYPE
                        + "sharedStrings+xml'/></Types>",
                "xl/styles.xml",
                "<styleSheet/>",
                "xl/sharedStrings.xml",
                "<sst><si><t>" + LONG + "</t></si></sst>",
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
                        + "<sheets><sheet name='Catch' sheetId='1' r:id='one'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='one' Target='worksheets/sheet1.xml'/></Relationships>",
                "xl/media/image1.png",
                "PNG" + "\0".repeat(2_000_000),
                "xl/worksheets/sheet1.xml",
                "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
        Path file = folder.resolve("book.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return WorkbookSheet.all(file, "book.xlsx").get(0).head();
    }
}
