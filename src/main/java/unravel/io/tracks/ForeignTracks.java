package unravel.io.tracks;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import unravel.analysis.FieldOfView;
import unravel.curve.Track;
import unravel.imaging.Calibration;
import unravel.io.bytes.FileErrors;
import unravel.io.bytes.Refusal;
import unravel.io.project.Project;
import unravel.support.Numbers;

/** Another tool's tracks as its file has them, before they are laid on a stack. */
public final class ForeignTracks {
    private static final double MARGIN = 2;
    private static final double MOST_OUTSIDE = 0.05;
    /** Many tracks that all lie in so small a corner of the field are in a larger unit than was thought. */
    private static final double CORNER = 0.12;

    private static final int MANY = 20;

    private final Path file;
    private final Content content;

    /**
     * What a reader finds.
     *
     * @param unit null when the file does not say
     * @param inSeconds times are in seconds, and not in frames
     */
    record Content(Collection<Trail> trails, @Nullable PositionUnit unit, boolean inSeconds) {}

    private ForeignTracks(Path file, Content content) {
        this.file = file;
        this.content = content;
    }

    /** Tells CSV, MAT and XML apart by how the file starts. */
    public static ForeignTracks read(Path file) {
        try {
            String head;
            try (InputStream in = Files.newInputStream(file)) {
                head = new String(in.readNBytes(128), StandardCharsets.ISO_8859_1);
            }
            if (head.isEmpty()) {
                throw new Refusal("it is empty");
            }
            if (head.startsWith("MATLAB")) {
                return new ForeignTracks(file, TrackMat.read(file, head));
            }
            boolean isXml = head.replaceAll("[^!-~]", "").startsWith("<");
            return new ForeignTracks(file, isXml ? TrackXml.read(file) : TrackCsv.read(file));
        } catch (IOException failure) {
            throw FileErrors.reading(file, failure);
        } catch (OutOfMemoryError failure) {
            throw FileErrors.outOfMemory(file, failure);
        }
    }

    /** The units that the positions may be in: the file's own, or else all that the calibration allows. */
    public List<PositionUnit> possibleUnits(Calibration calibration) {
        return content.unit != null
                ? List.of(content.unit)
                : Arrays.stream(PositionUnit.values())
                        .filter(unit -> unit.pixel(calibration).isPresent())
                        .toList();
    }

    /**
     * The tracks in the pixels and frames of a project's stack. Those that plainly do not fit it are refused.
     *
     * @param given the unit of the positions, in place of the file's; null when only one is possible
     */
    public List<Track> placedOn(Project project, @Nullable PositionUnit given) {
        try {
            List<PositionUnit> units = given == null ? possibleUnits(project.calibration()) : List.of(given);
            if (units.size() > 1) {
                throw new Refusal("it does not say the unit of its positions: give --tracks-unit px, um or mm");
            }
            List<Trail> trails = inPixelsAndFrames(units.get(0), project.calibration());
            requireSamePlace(trails, project.field(), units.get(0));
            requireSameTime(trails, project);
            List<Track> tracks = new ArrayList<>();
            for (Trail trail : trails) {
                tracks.addAll(trail.tracks());
            }
            if (tracks.isEmpty()) {
                throw new Refusal("it holds no track that lasts two frames");
            }
            // Blocks that lie on top of each other would blur the pulse, so such tracks are given no common clock.
            boolean superposed = project.blockNames().size() > 1
                    && tracks.stream()
                            .allMatch(track -> track.block() == 0 && track.lastFrame() <= project.frameCount());
            return tracks.stream()
                    .map(track -> superposed ? track.shifted(0, 0, -track.firstFrame()) : track)
                    .toList();
        } catch (Refusal refusal) {
            throw FileErrors.reading(file, refusal);
        }
    }

    private List<Trail> inPixelsAndFrames(PositionUnit unit, Calibration calibration) throws Refusal {
        Calibration.PixelSize pixel = unit.pixel(calibration)
                .orElseThrow(() -> new Refusal("its positions are in " + words(unit) + ", so the project needs its "
                        + (unit == PositionUnit.WAVELENGTHS ? "wavelength and " : "") + "pixel size"));
        Double rate = content.inSeconds ? calibration.frameRateHz() : Double.valueOf(1);
        if (rate == null) {
            throw new Refusal("its times are in seconds, so the project needs its frame rate");
        }
        return content.trails.stream()
                .map(trail -> trail.scaled(rate, 1 / pixel.xMm(), 1 / pixel.yMm()))
                .toList();
    }

    private static void requireSamePlace(List<Trail> trails, FieldOfView field, PositionUnit unit) throws Refusal {
        DoubleSummaryStatistics x = fixes(trails).mapToDouble(Trail.Fix::x).summaryStatistics();
        DoubleSummaryStatistics y = fixes(trails).mapToDouble(Trail.Fix::y).summaryStatistics();
        long outside = fixes(trails)
                .filter(fix -> Math.min(fix.x(), fix.y()) < -MARGIN
                        || fix.x() > field.width() + MARGIN
                        || fix.y() > field.height() + MARGIN)
                .count();
        boolean farAway = Math.max(-x.getMin(), x.getMax()) > 2 * field.width()
                || Math.max(-y.getMin(), y.getMax()) > 2 * field.height();
        boolean huddled =
                trails.size() >= MANY && x.getMax() < CORNER * field.width() && y.getMax() < CORNER * field.height();
        if (x.getCount() > 0 && (farAway || huddled || outside > MOST_OUTSIDE * x.getCount())) {
            throw new Refusal("read in " + words(unit) + ", its tracks lie in columns " + range(x) + " and rows "
                    + range(y) + " of a stack of " + field.width() + " x " + field.height()
                    + ", so their unit or their origin is another");
        }
    }

    private static void requireSameTime(List<Trail> trails, Project project) throws Refusal {
        int blocks = Math.max(1, project.blockNames().size());
        DoubleSummaryStatistics frames =
                fixes(trails).mapToDouble(Trail.Fix::time).summaryStatistics();
        // Frames may count from 1, and run on through the blocks.
        if (frames.getMin() < 0 || frames.getMax() > (double) blocks * project.frameCount() + 0.5) {
            throw new Refusal("its frames run from " + range(frames) + ", and the project has "
                    + (long) blocks * project.frameCount());
        }
        if (trails.stream().anyMatch(trail -> trail.block() < 0 || trail.block() >= blocks)) {
            throw new Refusal("its blocks do not all lie from 0 to " + (blocks - 1) + ", as the project's do");
        }
    }

    private static Stream<Trail.Fix> fixes(List<Trail> trails) {
        return trails.stream().flatMap(trail -> trail.fixes().stream());
    }

    private static String words(PositionUnit unit) {
        return unit.label().toLowerCase(Locale.ROOT);
    }

    private static String range(DoubleSummaryStatistics values) {
        return Numbers.format(values.getMin(), 3) + " to " + Numbers.format(values.getMax(), 3);
    }
}
