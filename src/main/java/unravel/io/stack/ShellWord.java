package unravel.io.stack;

/** Writes a name as the user has to type it after a flag. */
final class ShellWord {
    private ShellWord() {}

    static String quoted(String name) {
        return quoted(name, System.getProperty("os.name", "").startsWith("Windows"));
    }

    /** Every shell takes double quotes. Single ones, which cmd.exe passes on, are for what sh would still expand. */
    static String quoted(String name, boolean windows) {
        if (name.matches("[\\w.+/-]+")) {
            return name;
        }
        if (windows || !name.matches("(?s).*[\"$`\\\\!].*")) {
            return '"' + name.replace("\"", "\"\"") + '"';
        }
        return "'" + name.replace("'", "'\\''") + "'";
    }
}
