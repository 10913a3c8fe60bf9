package unravel.io.dicom;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.FileBytes;

/**
 * A patient's name, numbers and dates, as a DICOM file gives them. Scanners and archives name files and folders after
 * these, so they are read in order to keep them out of whatever repeats a path.
 *
 * @param patterns regular expressions, one for each detail
 */
public record PatientDetails(List<String> patterns) {
    public static final PatientDetails NONE = new PatientDetails(List.of());
    /** Stands in a text for a detail. */
    public static final String WITHHELD = "(withheld)";

    private static final int MOST_FILES_READ = 32;
    private static final int LONGEST_DETAIL = 200;
    private static final String SEPARATOR = "[-_.^ ]?";
    private static final List<DicomTag> DATES = List.of(
            DicomTag.BIRTH_DATE,
            DicomTag.STUDY_DATE,
            DicomTag.SERIES_DATE,
            DicomTag.ACQUISITION_DATE,
            DicomTag.CONTENT_DATE);

    /** Of a DICOM file, or of the first files of a folder. Anything else, or anything unreadable, has none. */
    public static PatientDetails of(Path stack) {
        if (Files.isDirectory(stack)) {
            try (Stream<Path> files = Files.list(stack)) {
                return files.sorted()
                        .filter(Files::isRegularFile)
                        .limit(MOST_FILES_READ)
                        .map(PatientDetails::of)
                        .reduce(NONE, PatientDetails::and);
            } catch (IOException | UncheckedIOException unreadable) {
                return NONE;
            }
        }
        DicomValues values = new DicomValues();
        try (Bytes file = FileBytes.open(stack)) {
            return DicomHeader.recognises(file) ? of(new DicomHeader(file, values).values()) : NONE;
        } catch (IOException damaged) {
            // The details come early in a file, and its refusal will name its path.
            return of(values);
        }
    }

    static PatientDetails of(DicomValues values) {
        List<String> patterns = new ArrayList<>();
        List<String> names = words(values.text(DicomTag.PATIENT_NAME), "\\P{L}+");
        if (names.stream().anyMatch(name -> name.length() > 1)) {
            // Any of the names, alone or run together, but not as a part of some other word.
            String any = names.stream().filter(name -> name.length() > 1).collect(Collectors.joining("|"));
            patterns.add("(?<!\\p{L})(?:" + any + "){1,8}(?!\\p{L})");
        }
        for (DicomTag tag : List.of(DicomTag.PATIENT_ID, DicomTag.ACCESSION_NUMBER)) {
            List<String> parts = words(values.text(tag), "[^\\p{L}\\d]+");
            if (String.join("", parts).length() >= 4) {
                patterns.add("(?<!\\d)" + String.join(SEPARATOR, parts) + "(?!\\d)");
            }
        }
        for (DicomTag tag : DATES) {
            String date = values.text(tag).replace(".", "");
            if (date.matches("\\d{8}")) {
                for (String order : List.of("$1 $2 $3", "$3 $2 $1", "$2 $3 $1")) {
                    patterns.add(date.replaceFirst("(....)(..)(..)", order).replace(" ", "[-_./\\\\ ]?"));
                }
            }
        }
        return new PatientDetails(patterns.stream().distinct().toList());
    }

    public PatientDetails and(PatientDetails other) {
        return new PatientDetails(Stream.concat(patterns.stream(), other.patterns.stream())
                .distinct()
                .toList());
    }

    /** A detail that spans folders, as a date may, is replaced in each, so that a path keeps its depth. */
    public String withheldFrom(String text) {
        if (patterns.isEmpty()) {
            return text;
        }
        return Pattern.compile(String.join("|", patterns), Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE)
                .matcher(text)
                .replaceAll(detail ->
                        detail.group().replaceAll("[^/\\\\]+", WITHHELD).replace("\\", "\\\\"));
    }

    /** A record's own would print the details. */
    @Override
    public String toString() {
        return WITHHELD;
    }

    private static List<String> words(String text, String between) {
        return Arrays.stream(text.substring(0, Math.min(LONGEST_DETAIL, text.length()))
                        .split(between))
                .filter(word -> !word.isEmpty())
                .distinct()
                .toList();
    }
}
