package riffle.files.intake;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import riffle.protocol.imported.Block;
import riffle.protocol.imported.Logged;

/** Gathers observations into blocks, and hands them over a few thousand rows at a time. */
final class Packer {
    /** A block then fits a spreadsheet's cell, and crosses a slow link in seconds. */
    private static final int BLOCK_CHARS = 24_000;

    /** Few enough that a station's count never waits long behind them. */
    private static final int ROWS_AT_ONCE = 5000;

    private static final int MOST_ROWS_WAITING = 40_000;

    private static final class Open {
        final List<Block.Row> rows = new ArrayList<>();
        int chars;
    }

    private final String batch;
    private final Consumer<List<Block>> taker;
    private final Map<Logged, Open> open = new LinkedHashMap<>();
    private final List<Block> ready = new ArrayList<>();
    private int openRows;
    private int readyRows;

    Packer(String batch, Consumer<List<Block>> taker) {
        this.batch = batch;
        this.taker = taker;
    }

    void add(Logged logged) {
        Logged like = Block.likeness(logged);
        Block.Row row = Block.row(logged);
        Open block = open.computeIfAbsent(like, unused -> new Open());
        block.rows.add(row);
        block.chars += 45
                + row.name().length()
                + row.part().length()
                + (row.rare() == null
                        ? 0
                        : 90 + String.valueOf(row.rare().note()).length());
        openRows++;
        if (block.chars > BLOCK_CHARS) {
            open.remove(like);
            close(like, block);
        }
        if (openRows > MOST_ROWS_WAITING || open.size() > ROWS_AT_ONCE) {
            closeAll();
        }
    }

    void end() {
        closeAll();
        handOver();
    }

    private void closeAll() {
        open.forEach(this::close);
        open.clear();
    }

    private void close(Logged like, Open block) {
        ready.add(new Block(batch, like, block.rows));
        openRows -= block.rows.size();
        readyRows += block.rows.size();
        if (readyRows >= ROWS_AT_ONCE || ready.size() >= ROWS_AT_ONCE / 10) {
            handOver();
        }
    }

    private void handOver() {
        if (!ready.isEmpty()) {
            taker.accept(List.copyOf(ready));
            ready.clear();
            readyRows = 0;
        }
    }
}
