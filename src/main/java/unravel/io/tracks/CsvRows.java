package unravel.io.tracks;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.io.bytes.Refusal;

/** Reads delimited text row by row, as people and spreadsheets save it. */
final class CsvRows implements Closeable {
    private static final int LONGEST_ROW = 1 << 20;

    private final BufferedReader reader;
    private int line;

    CsvRows(Path file) throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(file));
        in.mark(2);
        int first = in.read();
        int second = in.read();
        in.reset();
        // Only names and units can lie outside ASCII, so a code page that is read as UTF-8 changes no number.
        Charset charset = StandardCharsets.UTF_8;
        if (second == 0 || (first == 0xff && second == 0xfe)) {
            charset = StandardCharsets.UTF_16LE;
        } else if (first == 0 || (first == 0xfe && second == 0xff)) {
            charset = StandardCharsets.UTF_16BE;
        }
        reader = new BufferedReader(new InputStreamReader(in, charset));
    }

    /** Of the last row, from 1. */
    int line() {
        return line;
    }

    /** Null at the end. */
    @Nullable
    String nextLine() throws IOException {
        line++;
        String text = reader.readLine();
        return text == null ? null : text.replace("\ufeff", "").replace("\u001a", "");
    }

    /** A quoted cell may go on over several lines. Null at the end. */
    @Nullable
    List<String> next(char delimiter) throws IOException {
        String text = nextLine();
        int start = line;
        while (text != null) {
            List<String> cells = split(text, delimiter);
            if (!cells.isEmpty()) {
                return cells;
            }
            String more = nextLine();
            if (more == null || text.length() > LONGEST_ROW) {
                throw new Refusal("a quotation mark in line " + start + " is never closed");
            }
            text += " " + more;
        }
        return null;
    }

    /** The cells without the spaces round them; none when a quotation is still open. */
    static List<String> split(String text, char delimiter) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        boolean mayOpen = true;
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (next == '"' && (quoted || mayOpen)) {
                quoted = !quoted;
                mayOpen = true;
            } else if (next == delimiter && !quoted) {
                cells.add(cell.toString().strip());
                cell.setLength(0);
                mayOpen = true;
            } else {
                cell.append(next == '\u00a0' ? ' ' : next);
                mayOpen &= next == ' ';
            }
        }
        cells.add(cell.toString().strip());
        return quoted ? List.of() : cells;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
