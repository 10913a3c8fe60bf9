package unravel.io.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import unravel.analysis.Analysis;
import unravel.analysis.Feature;
import unravel.analysis.FieldOfView;
import unravel.analysis.HeadingRange;
import unravel.analysis.Imports;
import unravel.analysis.MapKind;
import unravel.analysis.MapOptions;
import unravel.analysis.MeasuredLine;
import unravel.analysis.MeasuredRegion;
import unravel.analysis.TrackFilter;
import unravel.curve.Track;
import unravel.imaging.Calibration;
import unravel.io.Patterns;
import unravel.io.RawLayout;
import unravel.io.ReadOptions;
import unravel.io.SampleTracks;
import unravel.io.project.StackReference.OnDisk;
import unravel.preprocess.Estimates;
import unravel.settings.Preset;
import unravel.settings.Settings;
import unravel.support.InputException;

class ProjectFileTest {
    private static final ReadOptions OPTIONS =
            ReadOptions.DEFAULTS.withVariable("after").withAxes("yxt");

    @TempDir
    Path folder;

    /** Nothing in it is at its default. */
    static Project unusual(StackReference stack) {
        return new Project(
                stack,
                new FieldOfView(21, 18, new Calibration(null, 1000.0, null)),
                5,
                List.of("Rein \"gauche\" é 肾", "b\\2"),
                SettingsFileTest.UNUSUAL,
                new Result(
                        List.of(SampleTracks.straight(7, 0, 1, 4), SampleTracks.straight(9, 1, 4, 1)),
                        SettingsFileTest.UNUSUAL,
                        new Estimates(1.25, 0.75, -0.125, 3e-9, 7, Double.NaN, 1.5, new float[] {0.1f})),
                new Analysis(
                        new TrackFilter(List.of(new TrackFilter.Limit(Feature.SPEED, 0.25, null))),
                        Set.of(9),
                        List.of(new MeasuredLine(1, 2, 3, 4.5)),
                        List.of(MeasuredRegion.rectangle("R1", 0.5, 1, 6, 7)),
                        new MapOptions(MapKind.SPEED, 6, 0.75, new HeadingRange(90, 30), 12.0),
                        Imports.NONE),
                new ViewState(
                        3,
                        "maps",
                        "residual",
                        "speed",
                        true,
                        new ViewState.Viewpoint(0.1, 0.2, 2, 0.3, 0.4),
                        new ViewState.CloseUp(4, 0.25, 0.75),
                        new ViewState.Contrast(0.125, 0.875)));
    }

    /** The controls have changed since the run. */
    static Project retuned() {
        return unusual(new StackReference.BuiltIn("cross"))
                .withControls(Settings.DEFAULTS.withModel(Preset.PAPER.model()));
    }

    private Path stackIn(String subfolder, String sample) throws IOException {
        Path file = Files.createDirectories(folder.resolve(subfolder)).resolve("stack.mat");
        return Files.copy(Patterns.resource("stacks/" + sample), file);
    }

    private static StackReference.StackFile fileOf(Path project) {
        return ((OnDisk) ProjectFile.read(project).stack()).files().get(0);
    }

    @Test
    void aProjectReopensToTheSameState() throws IOException {
        Path file = folder.resolve("a.unravel");
        ReadOptions raw = new ReadOptions(null, 1, 2, null, RawLayout.parse("4x3x9:int16:complex"));
        Project bare =
                Project.unsolved(null, new FieldOfView(1, 1, Calibration.UNKNOWN), 2, List.of(), Settings.DEFAULTS);
        for (Project project : List.of(
                bare,
                retuned(),
                unusual(StackReference.of(List.of(stackIn("a", "nested.mat"), folder.resolve("absent")), raw)))) {
            ProjectFile.write(file, project);
            assertThat(ProjectFile.read(file))
                    .usingRecursiveComparison()
                    .withEqualsForType(Double::equals, Double.class)
                    .isEqualTo(project);
        }
    }

    @Test
    void aFileOfVersionOneStillOpensAndKnowsItsStack() {
        Path stack = Patterns.resource("stacks/second-variable.mat");
        assertThat(ProjectFile.read(Patterns.resource("version-1.unravel")))
                .usingRecursiveComparison()
                .withEqualsForType(Double::equals, Double.class)
                .isEqualTo(unusual(StackReference.of(List.of(stack), OPTIONS)));
    }

    @Test
    void aFileOfVersionTwoKeepsTheSettingsOfItsTracksApartFromTheControls() {
        Project kept = ProjectFile.read(Patterns.resource("version-2.unravel"));

        assertThat(kept.settings()).isNotEqualTo(kept.controls());
        assertThat(kept)
                .usingRecursiveComparison()
                .withEqualsForType(Double::equals, Double.class)
                .isEqualTo(retuned());
    }

    @Test
    void theStackIsFoundWhenEitherOrBothHaveMoved() throws IOException {
        Path stack = stackIn("study/data", "nested.mat");
        Path project = folder.resolve("study/a.unravel");
        ProjectFile.write(project, unusual(StackReference.of(List.of(stack), OPTIONS)));

        assertThat(fileOf(Files.copy(project, folder.resolve("alone.unravel"))).path())
                .isEqualTo(stack);
        Files.move(folder.resolve("study"), folder.resolve("moved"));
        assertThat(fileOf(folder.resolve("moved/a.unravel")).path()).isEqualTo(folder.resolve("moved/data/stack.mat"));
        assertThat(fileOf(folder.resolve("alone.unravel")).isIntact()).isFalse();
    }

    @Test
    void anotherStackIsNoticedAndARenamedOneRecognised() throws IOException {
        Path stack = stackIn("a", "nested.mat");
        OnDisk reference = StackReference.of(List.of(stack), OPTIONS);
        Path renamed = Files.copy(stack, folder.resolve("renamed.mat"));
        byte[] bytes = Files.readAllBytes(stack);
        bytes[bytes.length / 2]++;
        Files.write(stack, bytes);

        assertThat(reference.files().get(0).isIntact()).isFalse();
        assertThat(reference.movedTo(stack)).isEmpty();
        assertThat(reference.movedTo(renamed).orElseThrow().files().get(0).path())
                .isEqualTo(renamed);
        assertThat(reference.movedTo(stackIn("b", "nested.mat").getParent())).isPresent();
    }

    @Test
    void aNewerProjectAndOtherFilesAreRefusedPlainly() throws IOException {
        Path file = folder.resolve("newer.unravel");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry("project.json"));
            zip.write("{\"format\": \"unravel-project\", \"version\": 3}".getBytes(StandardCharsets.UTF_8));
        }
        assertThatThrownBy(() -> ProjectFile.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("newer Unravel");
        assertThatThrownBy(() -> ProjectFile.read(Patterns.resource("version-1.json")))
                .hasMessageContaining("not an Unravel project");
        assertThatThrownBy(() -> SettingsFile.read(file)).hasMessageContaining("not a settings file");
    }

    @Test
    void anyBitsComeBackAndNothingBeyondThemIsRead() throws IOException {
        Random random = new Random(1);
        List<Track> tracks = new ArrayList<>();
        for (int id = 0; id < 200; id++) {
            Track track = SampleTracks.straight(random.nextInt(), id, id, id == 100 ? 9000 : 1 + random.nextInt(40));
            for (int i = 0; i < track.frameCount(); i++) {
                track.x()[i] = Float.intBitsToFloat(random.nextInt());
                track.vy()[i] = i % 2 == 0 ? -0f : Float.MAX_VALUE;
                track.amplitude()[i] = i % 5 == 0 ? 0 : Double.longBitsToDouble(random.nextLong());
            }
            tracks.add(track);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        TrackEncoding.write(out, tracks);
        out.write(42);
        InputStream in = new ByteArrayInputStream(out.toByteArray());
        List<Track> read = TrackEncoding.read(in);

        assertThat(read).hasSameSizeAs(tracks);
        for (int i = 0; i < tracks.size(); i++) {
            assertThat(read.get(i).id()).isEqualTo(tracks.get(i).id());
            assertThat(read.get(i).x()).isEqualTo(tracks.get(i).x());
            assertThat(read.get(i).vy()).isEqualTo(tracks.get(i).vy());
            assertThat(read.get(i).amplitude()).isEqualTo(tracks.get(i).amplitude());
        }
        assertThat(in.read()).isEqualTo(42);
    }

    @Test
    void everyDamagedByteOfEncodedTracksIsNoticed() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        TrackEncoding.write(out, List.of(SampleTracks.straight(1, 0, 0, 3)));
        for (int at = 0; at < out.size(); at++) {
            byte[] bytes = out.toByteArray();
            int length = at;
            assertThatThrownBy(() -> TrackEncoding.read(new ByteArrayInputStream(bytes, 0, length)))
                    .isInstanceOf(IOException.class);
            bytes[at] ^= 0x41;
            assertThatThrownBy(() -> TrackEncoding.read(new ByteArrayInputStream(bytes)))
                    .isInstanceOf(IOException.class);
        }
    }
}
