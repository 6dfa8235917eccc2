package riffle.protocol.sqlite;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The connections that read one file. Each read has one to itself, so that none waits for another. */
final class Readers {
    /** Each keeps up to 2 MB of pages, so those that a rush of reads opened are closed after it. */
    private static final int MOST_IDLE = 3;

    private final Supplier<Sql> connect;
    private final Deque<Sql> idle = new ArrayDeque<>();

    @SuppressWarnings("ThreadLocalUsage") // A thread may be reading several files.
    private final ThreadLocal<@Nullable Sql> lent = new ThreadLocal<>();

    /** Shared by reads, and held alone while the file is closed or replaced. */
    private final ReentrantReadWriteLock use = new ReentrantReadWriteLock();

    private boolean closed;
    private volatile boolean damaged;

    /** One connection is opened at once, so that reading goes on if no more can be. */
    Readers(Supplier<Sql> connect) {
        this.connect = connect;
        idle.push(connect.get());
    }

    /** The work sees the file as it stood at one moment. A read inside another sees the same moment. */
    <T> T read(Function<Sql, T> work) {
        Sql outer = lent.get();
        if (outer != null) {
            return work.apply(outer);
        }
        use.readLock().lock();
        try {
            Sql sql = take();
            lent.set(sql);
            try {
                return sql.transaction("BEGIN", work);
            } finally {
                lent.remove();
                giveBack(sql);
            }
        } finally {
            use.readLock().unlock();
        }
    }

    boolean damaged() {
        return damaged;
    }

    /** Keeps other threads from reading until {@link #resume}. Returns false if a read did not end within a moment. */
    boolean pause() {
        try {
            return use.writeLock().tryLock(20, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return use.writeLock().tryLock();
        }
    }

    void resume() {
        use.writeLock().unlock();
    }

    /** Waits for the reads that have begun. Later ones fail, until {@link #reopen}. */
    void close() {
        use.writeLock().lock();
        try {
            synchronized (this) {
                closed = true;
                idle.forEach(Sql::close);
            }
        } finally {
            use.writeLock().unlock();
        }
    }

    synchronized void reopen() {
        Sql fresh = connect.get();
        idle.clear();
        idle.push(fresh);
        closed = false;
        damaged = false;
    }

    private Sql take() {
        synchronized (this) {
            if (closed) {
                // A closed connection, which refuses the read in the usual way.
                return idle.getFirst();
            }
            if (!idle.isEmpty()) {
                return idle.pop();
            }
        }
        return connect.get();
    }

    private void giveBack(Sql sql) {
        if (sql.damaged) {
            damaged = true;
        }
        synchronized (this) {
            if (closed) {
                return;
            }
            if (idle.size() < MOST_IDLE) {
                idle.push(sql);
                return;
            }
        }
        sql.close();
    }
}
