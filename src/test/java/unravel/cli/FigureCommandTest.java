package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static unravel.cli.Typed.unravel;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import unravel.analysis.Analysis;
import unravel.analysis.FieldOfView;
import unravel.analysis.SimulatedTracks;
import unravel.curve.Track;
import unravel.figure.Ground;
import unravel.io.ReadOptions;
import unravel.io.project.Project;
import unravel.io.project.ProjectFile;
import unravel.io.project.Result;
import unravel.io.project.StackReference;
import unravel.io.project.ViewState;
import unravel.io.tiff.TiffWriter;
import unravel.settings.Settings;
import unravel.simulate.Example;
import unravel.simulate.Simulation;

class FigureCommandTest {
    private static final Simulation CROSS = Example.CROSS.simulate();

    @TempDir
    Path folder;

    private Path stack;
    private Path project;

    @BeforeEach
    void saveAProject() {
        stack = folder.resolve("stack.tif");
        TiffWriter.writeStack(stack, CROSS.stack());
        project = save("result.unravel", CROSS.truth(), Analysis.DEFAULTS);
    }

    @ParameterizedTest
    @CsvSource({
        "lifted, heading θ",
        "overlay, 1 mm",
        "density, Density (tracks)",
        "speed, Speed (mm/s)",
        "flow, down",
        "direction, 180°",
        "doppler, Power (dB)"
    })
    void drawsEachViewInTheProjectsUnits(String view, String label) {
        Path figure = folder.resolve(view + ".svg");
        Typed typed = unravel("figure", project, "--view", view, "--out", figure, "--dpi", 50);

        assertThat(typed.status()).as(typed.err()).isZero();
        assertThat(figure).content().contains(label, "<image");
    }

    @Test
    void flagsSetTheSizeAndTheGround() throws IOException {
        Path figure = folder.resolve("map.png");
        unravel(
                "figure",
                project,
                "--view",
                "speed",
                "--out",
                figure,
                "--width",
                "101,6",
                "--height",
                50.8,
                "--dpi",
                100,
                "--ground",
                "dark");

        BufferedImage image = ImageIO.read(figure.toFile());
        assertThat(new int[] {image.getWidth(), image.getHeight()}).containsExactly(400, 200);
        assertThat(image.getRGB(0, 0)).isEqualTo(Ground.DARK.paper().getRGB());
    }

    @Test
    void aRemovedTrackIsLeftOut() {
        Analysis without =
                Analysis.DEFAULTS.withRemovedIds(Set.of(CROSS.truth().get(0).id()));
        Path removed = density(save("removed.unravel", CROSS.truth(), without));

        assertThat(removed)
                .hasSameBinaryContentAs(
                        density(save("one.unravel", CROSS.truth().subList(1, 2), Analysis.DEFAULTS)));
        assertThat(removed.toFile().length())
                .isLessThan(density(project).toFile().length());
    }

    @Test
    void withoutItsStackAProjectStillGivesItsTracks() throws IOException {
        Files.delete(stack);
        Typed overlay = unravel("figure", project, "--view", "overlay", "--out", folder.resolve("a.svg"));
        Typed doppler = unravel("figure", project, "--view", "doppler", "--out", folder.resolve("b.svg"));

        assertThat(overlay.status()).isZero();
        assertThat(overlay.err()).contains("stack.tif", "without the image");
        assertThat(doppler.status()).isEqualTo(Exit.BAD_INPUT);
        assertThat(folder.resolve("b.svg")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({
        "result.unravel, sideways, a.png, --dpi=300, not one of lifted",
        "result.unravel, density, a.jpg, --dpi=300, .pdf",
        "result.unravel, density, absent/a.png, --dpi=300, absent",
        "result.unravel, density, a.png, --width=0, 40 to 1500 mm",
        "result.unravel, density, a.png, --zoom=99, zoom",
        "stack.tif, density, a.png, --dpi=300, not an Unravel project"
    })
    void badInputGetsOneSentence(String input, String view, String output, String flag, String cause) {
        Typed typed = unravel("figure", folder.resolve(input), "--view", view, "--out", folder.resolve(output), flag);

        assertThat(typed.status()).isEqualTo(Exit.BAD_INPUT);
        assertThat(typed.err()).contains(cause).hasLineCount(1);
    }

    private Path density(Path of) {
        Path figure = folder.resolve(of.getFileName() + ".png");
        unravel("figure", of, "--view", "density", "--out", figure, "--dpi", 60);
        return figure;
    }

    private Path save(String name, List<Track> tracks, Analysis analysis) {
        ProjectFile.write(
                folder.resolve(name),
                new Project(
                        StackReference.of(List.of(stack), ReadOptions.DEFAULTS),
                        new FieldOfView(CROSS.stack().width(), CROSS.stack().height(), SimulatedTracks.SQUARE),
                        CROSS.stack().frameCount(),
                        List.of(),
                        Settings.DEFAULTS,
                        new Result(tracks, Settings.DEFAULTS, null),
                        analysis,
                        ViewState.DEFAULTS));
        return folder.resolve(name);
    }
}
