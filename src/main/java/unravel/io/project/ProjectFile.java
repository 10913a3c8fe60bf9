package unravel.io.project;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import unravel.analysis.Imports;
import unravel.curve.Track;
import unravel.io.bytes.AtomicFile;
import unravel.io.bytes.FileErrors;
import unravel.io.bytes.Refusal;
import unravel.io.json.JsonValue;
import unravel.io.open.Folder;
import unravel.io.open.StackFiles;
import unravel.motion.MotionRecord;
import unravel.support.InputException;

/**
 * Saves and opens a {@link Project}: a ZIP archive of {@code project.json}, {@code tracks.bin}, {@code motion.bin}
 * when the tissue moved, and {@code imported-1.bin} and so on for other tools' tracks.
 */
public final class ProjectFile {
    public static final String ENDING = StackFiles.PROJECT_ENDING;

    private static final String DOCUMENT = "project.json";
    private static final String TRACKS = "tracks.bin";
    private static final String MOTION = "motion.bin";
    private static final int LARGEST_DOCUMENT = 64 << 20;

    private ProjectFile() {}

    /** Judges by the file's ending. */
    public static boolean isProject(Path path) {
        return Folder.ending(path).equals(ENDING) && !Files.isDirectory(path);
    }

    public static void write(Path file, Project project) {
        write(file, project, file);
    }

    /** Writes a draft that will be moved to {@code destination}, from where its stacks are then looked for. */
    public static void write(Path file, Project project, Path destination) {
        byte[] document = ProjectJson.text(project, destination).getBytes(StandardCharsets.UTF_8);
        AtomicFile.write(file, out -> {
            try (ZipOutputStream zip = new ZipOutputStream(out)) {
                // The tracks are packed already, and deflating them would take seconds to gain little.
                zip.setLevel(Deflater.NO_COMPRESSION);
                zip.putNextEntry(entry(DOCUMENT));
                zip.write(document);
                zip.putNextEntry(entry(TRACKS));
                TrackEncoding.write(zip, project.tracks());
                writeMotion(zip, project.result().motion());
                writeImported(zip, project.analysis().imports().sets());
            }
        });
    }

    /** The stack is looked for beside the project as it was saved, then at its old path. It need not be found. */
    public static Project read(Path file) {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16);
                ZipInputStream zip = new ZipInputStream(in)) {
            if (!nextIs(zip, DOCUMENT)) {
                throw new Refusal(Files.size(file) == 0 ? "it is empty" : "it is not an Unravel project");
            }
            byte[] document = zip.readNBytes(LARGEST_DOCUMENT);
            requireEnd(zip);
            JsonValue json = JsonValue.parse(document);
            ProjectJson.FORMAT.check(json);
            if (!nextIs(zip, TRACKS)) {
                throw new EOFException();
            }
            List<Track> tracks = TrackEncoding.read(zip);
            requireEnd(zip);
            List<MotionRecord> motion = json.orElse("motion", JsonValue::flag, false) ? readMotion(zip) : List.of();
            return ProjectJson.read(json, tracks, motion, readImported(zip, json), file);
        } catch (IOException failure) {
            throw FileErrors.reading(file, failure);
        } catch (InputException outOfRange) {
            throw FileErrors.reading(file, outOfRange);
        } catch (OutOfMemoryError failure) {
            throw FileErrors.outOfMemory(file, failure);
        }
    }

    private static void writeMotion(ZipOutputStream zip, List<MotionRecord> blocks) throws IOException {
        if (!blocks.isEmpty()) {
            zip.putNextEntry(entry(MOTION));
            DataOutputStream out = new DataOutputStream(new BufferedOutputStream(zip));
            out.writeInt(blocks.size());
            for (MotionRecord block : blocks) {
                MotionEncoding.write(out, block);
            }
            out.flush();
        }
    }

    private static List<MotionRecord> readMotion(ZipInputStream zip) throws IOException {
        if (!nextIs(zip, MOTION)) {
            throw new EOFException();
        }
        DataInputStream in = new DataInputStream(zip);
        List<MotionRecord> blocks = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            blocks.add(MotionEncoding.read(in));
        }
        requireEnd(zip);
        return blocks;
    }

    private static void writeImported(ZipOutputStream zip, List<Imports.TrackSet> sets) throws IOException {
        for (int index = 0; index < sets.size(); index++) {
            zip.putNextEntry(entry(importedEntry(index)));
            TrackEncoding.write(zip, sets.get(index).tracks());
        }
    }

    private static List<Imports.TrackSet> readImported(ZipInputStream zip, JsonValue json) throws IOException {
        List<Imports.TrackSet> sets = new ArrayList<>();
        for (String name : AnalysisJson.importedNames(json.get("analysis"))) {
            if (!nextIs(zip, importedEntry(sets.size()))) {
                throw new EOFException();
            }
            sets.add(new Imports.TrackSet(name, TrackEncoding.read(zip)));
            requireEnd(zip);
        }
        return sets;
    }

    private static String importedEntry(int index) {
        return "imported-" + (index + 1) + ".bin";
    }

    static boolean startsLikeOne(byte[] head) {
        return head.length >= 4 && head[0] == 'P' && head[1] == 'K' && head[2] == 3 && head[3] == 4;
    }

    private static boolean nextIs(ZipInputStream zip, String name) throws IOException {
        try {
            ZipEntry entry = zip.getNextEntry();
            return entry != null && entry.getName().equals(name);
        } catch (IllegalArgumentException malformedName) {
            return false;
        }
    }

    /** Reaching an entry's end is what verifies its checksum. */
    private static void requireEnd(ZipInputStream zip) throws IOException {
        if (zip.read() >= 0) {
            throw Refusal.damaged("a part of it is longer than it may be");
        }
    }

    /** A fixed date, so that the same project is always the same bytes. */
    private static ZipEntry entry(String name) {
        ZipEntry entry = new ZipEntry(name);
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        return entry;
    }
}
