package unravel.io.open;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.FileBytes;
import unravel.io.bytes.NaturalOrder;
import unravel.io.dicom.DicomFolder;
import unravel.io.hdf5.Hdf5File;
import unravel.io.tiff.TiffFile;
import unravel.io.tiff.TiffPages;

/** The visible files of a folder in natural order, sorted into block files and numbered images. */
public record Folder(List<Path> files) {
    private static final Set<String> TIFFS = Set.copyOf(TiffFile.READER.endings());
    private static final Set<String> PICTURES = Set.of("png", "jpg", "jpeg", "bmp");
    private static final List<Set<String>> BLOCK_KINDS = List.of(
            Set.of("mat"),
            Set.of("npy"),
            TIFFS,
            Set.of("raw"),
            Set.of("bin"),
            Set.of("dat"),
            Set.of("npz"),
            Set.copyOf(Hdf5File.READER.endings()));
    private static final Set<String> VIDEOS = Set.of("mp4", "m4v", "mov", "avi");
    private static final int TIFFS_LOOKED_AT = 3;

    static Folder of(Path folder) throws IOException {
        List<Path> files = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                if (!name(entry).startsWith(".") && !Files.isDirectory(entry)) {
                    files.add(entry);
                }
            }
        } catch (DirectoryIteratorException failure) {
            throw new IOException("The folder could not be listed", failure);
        }
        files.sort(Comparator.comparing(Folder::name, NaturalOrder::compare));
        return new Folder(files);
    }

    /** The files of the commonest kind that holds stacks; empty when numbered images outnumber them. */
    List<Path> blocks() {
        List<Path> blocks = List.of();
        for (Set<String> endings : BLOCK_KINDS) {
            List<Path> kind = withEnding(endings);
            if (kind.size() > blocks.size() && (!endings.equals(TIFFS) || areStacks(kind))) {
                blocks = kind;
            }
        }
        if (blocks.isEmpty() && imageSeries().isEmpty()) {
            return clips();
        }
        Set<Path> chosen = Set.copyOf(blocks);
        long images =
                numberedImages().stream().filter(file -> !chosen.contains(file)).count();
        // Some programs save a picture or two beside each block, so images must outnumber blocks by far.
        return images > (blocks.size() > 1 ? 4L * blocks.size() : blocks.size()) ? List.of() : blocks;
    }

    /** Of a folder of numbered images. */
    public static Optional<Path> firstImageIn(Path folder) throws IOException {
        return of(folder).numberedImages().stream().findFirst();
    }

    /** The files of one frame that could make up a stack. */
    List<Path> frames() {
        List<Path> images = numberedImages();
        return images.isEmpty() ? new DicomFolder(files).frames() : images;
    }

    /** DICOM clips, unless they are a few among single frames; or else videos. */
    private List<Path> clips() {
        DicomFolder dicom = new DicomFolder(files);
        if (dicom.frames().size() > 4L * dicom.clips().size()) {
            return List.of();
        }
        return dicom.clips().isEmpty() ? withEnding(VIDEOS) : dicom.clips();
    }

    /** Images whose names differ only in their numbers, under that name with # for each number. */
    Map<String, List<Path>> imageSeries() {
        Map<String, List<Path>> series = new LinkedHashMap<>();
        for (Path file : files) {
            if (TIFFS.contains(ending(file)) || PICTURES.contains(ending(file))) {
                String pattern = name(file).replaceAll("\\d+", "#").toLowerCase(Locale.ROOT);
                series.computeIfAbsent(pattern, key -> new ArrayList<>()).add(file);
            }
        }
        series.values().removeIf(images -> images.size() < 2);
        return series;
    }

    private List<Path> numberedImages() {
        return imageSeries().values().stream().flatMap(List::stream).toList();
    }

    static String name(Path path) {
        Path name = path.getFileName();
        return name == null ? path.toString() : name.toString();
    }

    /** In lower case, without the dot; empty when there is none. */
    public static String ending(Path path) {
        String name = name(path);
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    private List<Path> withEnding(Set<String> endings) {
        return files.stream().filter(file -> endings.contains(ending(file))).toList();
    }

    /** By a vote among a few, since one may be damaged, or a projection saved beside the rest. */
    private boolean areStacks(List<Path> tiffs) {
        List<Path> numbered = new Folder(tiffs).numberedImages();
        List<Path> voters = numbered.isEmpty() ? tiffs : numbered;
        int votes = 0;
        for (int i = 0; i < TIFFS_LOOKED_AT; i++) {
            votes += vote(voters.get((voters.size() - 1) * i / (TIFFS_LOOKED_AT - 1)));
        }
        return votes > 0;
    }

    private static int vote(Path tiff) {
        try (Bytes bytes = FileBytes.open(tiff)) {
            return !TiffFile.READER.probe().recognises(bytes)
                    ? 0
                    : TiffFile.holdsSeveral(new TiffPages(bytes)) ? 1 : -1;
        } catch (IOException unreadable) {
            return 0;
        }
    }
}
