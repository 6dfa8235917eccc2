package riffle.companion.access;

/** What a login may do. Each includes those before it. */
public enum Role {
    /** Reads and exports. */
    VIEWER,
    /** Enters, corrects and imports. */
    EDITOR,
    /** Gives and takes away logins, tokens and stations' credentials. */
    ADMIN;

    public boolean includes(Role other) {
        return compareTo(other) >= 0;
    }
}
