package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static unravel.cli.Typed.unravel;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import unravel.analysis.Analysis;
import unravel.analysis.FieldOfView;
import unravel.analysis.MeasuredRegion;
import unravel.analysis.SimulatedTracks;
import unravel.curve.Track;
import unravel.figure.vessel.NetworkLayer;
import unravel.imaging.Calibration;
import unravel.imaging.UsedPixels;
import unravel.io.Patterns;
import unravel.io.export.TrackFormat;
import unravel.io.project.Project;
import unravel.io.project.ProjectFile;
import unravel.io.project.Result;
import unravel.io.roi.RoiFile;
import unravel.pipeline.Findings;
import unravel.pipeline.VesselFindings;
import unravel.settings.MaskPolygon;
import unravel.settings.Selection;
import unravel.settings.Settings;
import unravel.support.Cancellation;
import unravel.vessel.FlowingTracks;
import unravel.vessel.Tube;

class MeasureCommandTest {
    private static final List<Track> TRACKS = new FlowingTracks(1)
            .inBlocks(1, 1500)
            .through(Tube.straight(2, 10, 58, 10, 1, 0.3).pulsing(0.5), 300)
            .through(Tube.straight(58, 30, 2, 25, 0.5, 0.2), 200)
            .tracks();

    @TempDir
    Path folder;

    private Path save(String animal, Calibration calibration, List<Track> tracks, Analysis analysis)
            throws IOException {
        Path file = Files.createDirectories(folder.resolve(animal)).resolve("result.unravel");
        ProjectFile.write(
                file,
                Project.unsolved(null, new FieldOfView(60, 40, calibration), 1500, List.of(), Settings.DEFAULTS)
                        .withResult(new Result(tracks, Settings.DEFAULTS, null))
                        .withAnalysis(analysis));
        return file;
    }

    /** Of a table without quoted cells. */
    private List<String> column(String file, String name) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("out").resolve(file));
        int index = List.of(lines.get(0).split(",")).indexOf(name);
        return lines.stream().skip(1).map(line -> line.split(",", -1)[index]).toList();
    }

    @Test
    void aProgramGetsTheSameNumbers() throws IOException {
        Path project = save("rat", SimulatedTracks.SQUARE, TRACKS, Analysis.DEFAULTS);
        unravel("measure", project, "--out", folder.resolve("out"));
        VesselFindings vessels = Findings.read(project).measure(new Cancellation());
        vessels.write(folder.resolve("own"));

        assertThat(folder.resolve("own/vessels.csv")).hasSameTextualContentAs(folder.resolve("out/vessels.csv"));
        assertThat(vessels.column("vessels.csv", "diameter_um"))
                .hasSize(2)
                .containsExactly(column("vessels.csv", "diameter_um").stream()
                        .mapToDouble(Double::parseDouble)
                        .toArray());
        assertThatThrownBy(() -> vessels.column("vessels.csv", "project")).hasMessageContaining("diameter_um");
        assertThatThrownBy(() -> vessels.column("veins.csv", "x")).hasMessageContaining("summary.csv");
    }

    @Test
    void projectsShareOneTableInWhichUnitsNeverMix() throws IOException {
        Analysis upper = Analysis.DEFAULTS.withRegions(List.of(MeasuredRegion.rectangle("=cortex", 0, 0, 59, 18)));
        Typed typed = unravel(
                "measure",
                save("rat-1", SimulatedTracks.SQUARE, TRACKS, upper),
                save("rat-2", Calibration.UNKNOWN, TRACKS, Analysis.DEFAULTS),
                save("rat-3", SimulatedTracks.SQUARE, List.of(), Analysis.DEFAULTS),
                "--out",
                folder.resolve("out"));

        assertThat(typed.status()).isZero();
        assertThat(typed.err()).contains("rat-1: 2 vessels, 0 junctions.", "No vessel was found");
        assertThat(folder.resolve("out/vessels.csv"))
                .content()
                .startsWith(
                        "project,vessel,from,to,tracks,length_mm,diameter_um,speed_mm_s,flow_ul_min,tortuosity,pulsatility,");
        assertThat(column("vessels.csv", "project")).containsExactly("rat-1", "rat-1", "rat-2", "rat-2");
        assertThat(column("vessels.csv", "regions")).containsExactly("'=cortex", "", "", "");
        assertThat(column("vessels.csv", "diameter_um")).endsWith("", "");
        assertThat(Double.parseDouble(column("vessels.csv", "diameter_um").get(0)))
                .isCloseTo(200, withinPercentage(10));
        assertThat(Double.parseDouble(column("vessels.csv", "diameter_px").get(2)))
                .isCloseTo(2, withinPercentage(10));
        assertThat(column("summary.csv", "region"))
                .containsExactly("whole field", "'=cortex", "whole field", "whole field");
        assertThat(column("summary.csv", "vessels")).containsExactly("2", "1", "2", "0");
        assertThat(Double.parseDouble(column("summary.csv", "heart_rate_hz").get(0)))
                .isCloseTo(10, within(0.1));
        double[] x = column("centrelines.csv", "x").stream()
                .limit(100)
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(IntStream.range(1, 100).mapToDouble(i -> x[i] - x[i - 1]))
                .allMatch(step -> step > 0.4 && step <= 0.5);
    }

    private List<Double> summaryOf(Result result, String name) throws IOException {
        Path file = folder.resolve("rat.unravel");
        MaskPolygon triangle = new MaskPolygon(List.of(
                new MaskPolygon.Corner(-0.5, -0.5),
                new MaskPolygon.Corner(39.5, -0.5),
                new MaskPolygon.Corner(-0.5, 39.5)));
        List<MeasuredRegion> regions =
                List.of(new MeasuredRegion("corner", triangle), MeasuredRegion.rectangle("deep", 0, 25, 59, 10));
        ProjectFile.write(
                file,
                Project.unsolved(null, new FieldOfView(60, 40, Calibration.UNKNOWN), 1500, List.of(), Settings.DEFAULTS)
                        .withResult(result)
                        .withAnalysis(Analysis.DEFAULTS.withRegions(regions)));
        assertThat(unravel("measure", file, "--out", folder.resolve("out")).status())
                .isZero();
        String heading = Arrays.stream(Files.readAllLines(folder.resolve("out/summary.csv"))
                        .get(0)
                        .split(","))
                .filter(one -> one.startsWith(name))
                .findFirst()
                .orElseThrow();
        return column("summary.csv", heading).stream()
                .map(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                .toList();
    }

    @Test
    void densitiesReferToThePixelsThatWereUsed() throws IOException {
        // The upper 20 rows, less a label of 10 by 5 in the corner. The vessel there is 56 long and 2 wide.
        Result result = new Result(TRACKS.subList(0, 300), Settings.DEFAULTS, null)
                .withUsed(UsedPixels.where(0, 0, 60, 20, pixel -> pixel % 60 >= 10 || pixel / 60 >= 5));

        List<Double> areas = summaryOf(result, "area");
        assertThat(areas.get(0)).isCloseTo(1150, within(0.01));
        assertThat(areas.get(1)).isCloseTo(600 - 50, within(0.01));
        assertThat(areas.get(2)).isZero();
        List<Double> lengths = summaryOf(result, "length_density");
        assertThat(lengths.get(0)).isCloseTo(56.0 / 1150, withinPercentage(6));
        assertThat(lengths.get(2)).isNaN();
        assertThat(summaryOf(result, "vessel_density").get(0)).isCloseTo(100 * 112.0 / 1150, withinPercentage(10));
    }

    @Test
    void aResultThatDoesNotKnowItsUsedPixelsFallsBackOnItsCrop() throws IOException {
        Settings cropped = Settings.DEFAULTS.withSelection(new Selection(new Selection.Region(1, 4, 500, 12), null));

        assertThat(summaryOf(new Result(TRACKS.subList(0, 300), cropped, null), "area")
                        .get(0))
                .isEqualTo(59 * 12);
    }

    @Test
    void anotherToolsTracksAndImageJsRegionsAreMeasuredAlike() throws IOException {
        Path theirs = folder.resolve("trackpy.csv");
        TrackFormat.TRACKPY.write(theirs, TRACKS, Calibration.UNKNOWN, 1);
        Path regions = folder.resolve("RoiSet.zip");
        RoiFile.write(regions, List.of(MeasuredRegion.rectangle("deep", 0, 20, 59, 19)), 10);
        Path project = save("rat", SimulatedTracks.SQUARE, TRACKS, Analysis.DEFAULTS);

        Typed typed = unravel(
                "measure",
                project,
                "--tracks",
                theirs,
                "--regions",
                regions,
                "--regions-zoom",
                10,
                "--out",
                folder.resolve("out"));

        assertThat(typed.status()).isZero();
        assertThat(typed.err()).doesNotContain("motion");
        assertThat(column("summary.csv", "project"))
                .containsExactly("rat", "rat", "rat [trackpy.csv]", "rat [trackpy.csv]");
        List<Double> flows = column("vessels.csv", "flow_ul_min").stream()
                .map(Double::valueOf)
                .toList();
        assertThat(flows.get(2)).isCloseTo(flows.get(0), withinPercentage(1));
        assertThat(column("vessels.csv", "regions")).containsExactly("", "deep", "", "deep");
    }

    @Test
    void importedTracksComeWithAWarningWhereOursAreHeldStill() {
        Path project = Patterns.resource("version-2-motion.unravel");
        Path theirs = folder.resolve("trackpy.csv");
        TrackFormat.TRACKPY.write(
                theirs, List.of(SimulatedTracks.straight(1, 50, 20, 1, 0, 5)), Calibration.UNKNOWN, 1);

        assertThat(unravel(
                                "measure",
                                project,
                                "--tracks",
                                theirs,
                                "--tracks-unit",
                                "px",
                                "--out",
                                folder.resolve("out"))
                        .err())
                .containsOnlyOnce("corrected for the tissue's motion, but those of trackpy.csv are used as they are");
    }

    @Test
    void theTablesAreTheSameOnAnyNumberOfThreadsAndSurviveABadRun() throws IOException {
        Path project = save("rat", SimulatedTracks.SQUARE, TRACKS, Analysis.DEFAULTS);
        unravel("measure", project, "--out", folder.resolve("one"), "--threads", 1);
        unravel("measure", project, "--out", folder.resolve("out"), "--threads", 3);

        Typed missing = unravel("measure", project, folder.resolve("gone.unravel"), "--out", folder.resolve("out"));
        Typed twice = unravel("measure", project, project, "--out", folder.resolve("out"));

        assertThat(List.of(missing.status(), twice.status())).containsOnly(2);
        assertThat(missing.err()).contains("gone.unravel");
        assertThat(twice.err()).contains("listed twice");
        assertThat(folder.resolve("out/vessels.csv")).hasSameTextualContentAs(folder.resolve("one/vessels.csv"));
    }

    @Test
    void theNetworkAndItsBeatAreFigures() throws IOException {
        Path project = save("rat", SimulatedTracks.SQUARE, TRACKS, Analysis.DEFAULTS);
        Path steady = save("steady", SimulatedTracks.SQUARE, TRACKS.subList(300, 500), Analysis.DEFAULTS);

        unravel("figure", project, "--view", "vessels", "--colour", "flow", "--out", folder.resolve("map.svg"));
        unravel("figure", project, "--view", "lifted-vessels", "--out", folder.resolve("lifted.svg"));
        unravel("figure", project, "--view", "beat", "--dpi", 50, "--width", 80, "--out", folder.resolve("beat.gif"));

        assertThat(folder.resolve("map.svg")).content(StandardCharsets.UTF_8).contains("Flow (µl/min)");
        assertThat(folder.resolve("lifted.svg"))
                .content(StandardCharsets.UTF_8)
                .contains("Mean speed (mm/s)", "heading θ");
        ImageReader gif = ImageIO.getImageReadersByFormatName("gif").next();
        try (ImageInputStream in =
                ImageIO.createImageInputStream(folder.resolve("beat.gif").toFile())) {
            gif.setInput(in);
            assertThat(gif.getNumImages(true)).isEqualTo(NetworkLayer.BEAT_FRAMES);
        }
        assertThat(unravel("figure", steady, "--view", "beat", "--out", folder.resolve("none.gif"))
                        .err())
                .contains("No pulse was found");
    }
}
