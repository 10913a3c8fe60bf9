package unravel.io.tiff;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.FileBytes;
import unravel.io.bytes.FileErrors;
import unravel.io.bytes.Refusal;
import unravel.io.stack.ReadRequest;
import unravel.io.tiff.OmeImage.Member;
import unravel.support.Notice;

/** An OME-TIFF with the other files of its set. Only files in its own folder are opened, one at a time. */
public final class OmeFiles implements Closeable {
    private static final int LONGEST_COMPANION = 1 << 27;

    private final Path path;
    private final TiffPages ownPages;
    private final OmeDescription description;
    private final List<OmeImage> images;
    private final Member own;
    private final Set<String> missing = new LinkedHashSet<>();
    private final Set<Member> verified = new HashSet<>();
    private @Nullable Sibling open;

    private record Sibling(Member member, Bytes bytes, TiffPages pages) {}

    OmeFiles(Path path, TiffPages pages) throws IOException {
        this.path = path;
        ownPages = pages;
        description = OmeDescription.of(pages.description());
        images = description.metadataFile().isEmpty() ? description.images() : imagesIn(description.metadataFile());
        own = findOwn();
    }

    /** Leaves out each file that holds further frames of the recording in an earlier one. */
    public static List<Path> withoutContinuations(List<Path> files) {
        List<Path> firsts = new ArrayList<>();
        Set<Path> continuations = new HashSet<>();
        for (Path file : files) {
            if (!continuations.contains(file.toAbsolutePath().normalize())) {
                firsts.add(file);
                continuations.addAll(othersOfRecording(file));
            }
        }
        return firsts;
    }

    /** The other files that hold frames of the file's recording; empty for any but a split OME-TIFF. */
    public static List<Path> othersOfRecording(Path file) {
        try (Bytes bytes = FileBytes.open(file)) {
            if (!TiffFile.READER.probe().recognises(bytes)
                    || !TiffPages.firstDescription(bytes).contains("OME")) {
                return List.of();
            }
            OmeFiles set = new OmeFiles(file, new TiffPages(bytes));
            List<Path> others = new ArrayList<>();
            for (int image : set.imagesHere()) {
                for (Member member : set.images.get(image).files()) {
                    Path other = set.isOwn(member) ? null : set.beside(member.name());
                    if (other != null) {
                        others.add(other.toAbsolutePath().normalize());
                    }
                }
            }
            return others;
        } catch (IOException unreadable) {
            // Opening the file will say what is wrong with it.
            return List.of();
        }
    }

    /** The chosen series, or null when the file is no OME-TIFF. A file of one position stands for that position. */
    @Nullable
    TiffSeries series(ReadRequest request) throws IOException {
        if (images.isEmpty()) {
            warnOfMissingFiles(request);
            return null;
        }
        request.refuseAxes();
        List<Integer> offered = request.options().variable() == null
                ? imagesHere()
                : IntStream.range(0, images.size()).boxed().toList();
        if (offered.isEmpty()) {
            throw new Refusal("it is one of a set of files, but has been renamed, so its place in the set is unknown; "
                    + "restore the names, such as "
                    + images.get(0).files().get(0).name());
        }
        int chosen = offered.get(request.variable(
                offered.stream().map(String::valueOf).toList(),
                offered.stream().map(image -> images.get(image).label(image)).toList()));
        long firstPage = 0;
        for (OmeImage earlier : images.subList(0, chosen)) {
            firstPage += earlier.planeCount();
        }
        TiffSeries series = images.get(chosen).series(this::pages, firstPage);
        warnOfMissingFiles(request);
        return series;
    }

    @Override
    public void close() throws IOException {
        Sibling closing = open;
        open = null;
        if (closing != null) {
            closing.bytes().close();
        }
    }

    private void warnOfMissingFiles(ReadRequest request) {
        if (!missing.isEmpty()) {
            request.tell(Notice.warning("The file is one of a set, whose other files are not all beside it. Missing: "
                    + ReadRequest.some(List.copyOf(missing)) + "."));
        }
    }

    private List<Integer> imagesHere() {
        return IntStream.range(0, images.size())
                .filter(image -> images.get(image).files().stream().anyMatch(this::isOwn))
                .boxed()
                .toList();
    }

    private boolean isOwn(Member member) {
        return member.equals(own) || member.equals(Member.UNNAMED);
    }

    /** By its UUID, else by its name. A description that names a single file means this one, however it was renamed. */
    private Member findOwn() {
        List<Member> members = images.stream()
                .flatMap(image -> image.files().stream())
                .distinct()
                .toList();
        String name = String.valueOf(path.getFileName());
        return members.stream()
                .filter(member -> !member.id().isEmpty() && member.id().equals(description.id()))
                .findFirst()
                .or(() -> members.stream()
                        .filter(member -> member.name().equals(name))
                        .findFirst())
                .orElse(members.size() == 1 ? members.get(0) : Member.UNNAMED);
    }

    private @Nullable TiffPages pages(Member member) throws IOException {
        if (isOwn(member)) {
            return ownPages;
        } else if (open != null && open.member().equals(member)) {
            return open.pages();
        }
        Path file = beside(member.name());
        if (file == null && verified.contains(member)) {
            throw new Refusal("its other file, " + member.name() + ", is no longer there");
        } else if (file == null) {
            return null;
        }
        close();
        Bytes bytes = FileBytes.open(file);
        try {
            if (!TiffFile.READER.probe().recognises(bytes)) {
                throw new Refusal("it is not a TIFF file");
            }
            TiffPages pages = new TiffPages(bytes);
            String id = verified.add(member)
                    ? OmeDescription.of(pages.description()).id()
                    : "";
            if (!id.isEmpty() && !id.equals(member.id())) {
                throw new Refusal("it belongs to another recording");
            }
            open = new Sibling(member, bytes, pages);
            return pages;
        } catch (IOException failure) {
            bytes.close();
            throw FileErrors.inPart(file, failure);
        }
    }

    /** The full description lies in another TIFF of the set, or in a companion file of XML. */
    private List<OmeImage> imagesIn(String name) throws IOException {
        Path file = beside(name);
        if (file == null) {
            return List.of();
        }
        try (Bytes bytes = FileBytes.open(file)) {
            String text = TiffFile.READER.probe().recognises(bytes)
                    ? TiffPages.firstDescription(bytes)
                    : TiffDirectory.decoded(bytes.stream(0, bytes.size()).readNBytes(LONGEST_COMPANION));
            List<OmeImage> described = OmeDescription.of(text).images();
            if (described.isEmpty()) {
                throw new Refusal("it should describe the recording, but does not");
            }
            return described;
        } catch (IOException failure) {
            throw FileErrors.inPart(file, failure);
        }
    }

    /** Null, and noted as missing, unless the name is that of an ordinary file in this one's folder. */
    private @Nullable Path beside(String name) {
        Path file;
        try {
            file = name.matches("[^/\\\\:]+") ? path.resolveSibling(name) : null;
        } catch (InvalidPathException foreign) {
            file = null;
        }
        if (file != null && Files.isRegularFile(file)) {
            return file;
        }
        missing.add(name.replaceAll("\\p{Cntrl}", "?"));
        return null;
    }
}
