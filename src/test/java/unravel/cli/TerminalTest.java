package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static unravel.cli.Typed.unravel;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import unravel.imaging.Stack;
import unravel.io.ReadOptions;
import unravel.io.export.IqMatFile;
import unravel.io.open.OpenStack;
import unravel.io.open.StackFiles;
import unravel.io.tiff.TiffWriter;
import unravel.pipeline.Blocks;
import unravel.simulate.Scene;

class TerminalTest {
    @TempDir
    Path root;

    private Path stack;
    private Path out;

    @BeforeEach
    void writeStack() {
        stack = Blocks.write(root.resolve("a stack.tif"), 0, 30);
        out = root.resolve("out");
    }

    private void assertRefused(Typed typed, String... words) {
        assertThat(typed.status()).isEqualTo(2);
        assertThat(typed.err()).hasLineCount(1).contains(words).doesNotContain("Exception");
        assertThat(out.resolve("tracks.csv")).doesNotExist();
    }

    @Test
    void reconstructWritesTracksProjectMapsAndExports() throws IOException {
        Typed typed = unravel("reconstruct", stack, "--out", out, "--export", "napari,isbi", "--frame-rate", "500");

        assertThat(typed.status()).as(typed.err()).isZero();
        assertThat(typed.out()).isEmpty();
        assertThat(Files.readAllLines(out.resolve("tracks.csv")))
                .hasSize(31)
                .first()
                .asString()
                .startsWith("track,frame,x,y,theta,vx,vy,amplitude")
                .contains("t_s");
        assertThat(out.toFile().list())
                .contains("result.unravel", "density.tif", "tracks-napari.csv", "tracks-isbi.xml")
                .doesNotContain("parts");
    }

    @Test
    void trackMateAndPalaEachHaveSeveralForms() throws IOException {
        Typed typed = unravel(
                "reconstruct",
                stack,
                "--out",
                out,
                "--export",
                "trackmate,trackmate-image,trackmate-xml,pala,pala-speed",
                "--frame-rate",
                "500",
                "--pixel-size",
                "50um",
                "--wavelength",
                "100um");

        assertThat(typed.status()).as(typed.err()).isZero();
        assertThat(out.toFile().list()).contains("tracks-pala.mat", "tracks-pala-speed.mat");
        assertThat(out.resolve("tracks-trackmate.xml")).content().contains("filename=\"a stack.tif\"", "\"pixel\"");
        // The file has no calibration, so ImageJ shows it in pixels whatever was entered here.
        assertThat(firstX("tracks-trackmate-image.csv")).isCloseTo(Blocks.x(0, 0), within(0.5));
        assertThat(firstX("tracks-trackmate.csv")).isCloseTo(50 * Blocks.x(0, 0), within(25.0));
    }

    private double firstX(String table) throws IOException {
        return Double.parseDouble(Files.readAllLines(out.resolve(table)).get(1).split(",", -1)[1]);
    }

    @Test
    void aStackWithoutSourcesIsDoneWithNoTrack() throws IOException {
        Random random = new Random(1);
        float[][] noise = new float[20][400];
        for (float[] frame : noise) {
            for (int i = 0; i < frame.length; i++) {
                frame[i] = (float) random.nextGaussian();
            }
        }
        TiffWriter.writeStack(stack, Stack.ofReal(20, 20, noise));

        assertThat(unravel("reconstruct", stack, "--out", out).status()).isZero();
        assertThat(Files.readAllLines(out.resolve("tracks.csv"))).hasSize(1);
    }

    @Test
    void badInputAndUsageGetOneSentenceAndLeaveNoTracks() throws IOException {
        Path text = Files.writeString(root.resolve("notes.tif"), "not an image");

        assertRefused(unravel("reconstruct", text, "--out", out), "notes.tif");
        assertRefused(unravel("reconstruct", root.resolve("absent.tif"), "--out", out), "absent.tif");
        assertRefused(unravel("reconstruct", stack, stack, "--out", out), "twice");
        assertRefused(unravel("reconstruct", stack, "--out", text), "notes.tif", "not a folder");
        assertRefused(
                unravel("reconstruct", stack, "--out", out, "--max-speed", "80mm/s"), "a stack.tif", "frame rate");
        assertRefused(unravel("reconstruct", stack, "--out", out, "--frames", "40-50"), "a stack.tif", "29");
        assertRefused(unravel("reconstruct", stack, "--out", out, "--export", "pala"), "a stack.tif");
        assertRefused(unravel("reconstruct", stack, "--out", out, "--threads", "two"), "--threads");
        assertRefused(unravel("reconstruct", stack, "--out", out, "--shard", "0/2"), "from 1");
        assertRefused(unravel("reconstruct", stack, "--out", out, "--alpa", "1"), "--alpha");
        assertRefused(unravel("reconstruct", stack), "--out");
        assertRefused(unravel("reconstrct", stack), "reconstruct, ");
        assertRefused(unravel("simulate", "nothing", "--out", out), "vessels");
    }

    @Test
    void resultsNeverReplaceOrJoinTheInput() throws IOException {
        Path named = Files.copy(stack, root.resolve("flow.tif"));
        Path blocks = Blocks.folder(root, 2);

        assertRefused(unravel("reconstruct", named, "--out", root), "flow.tif");
        assertRefused(unravel("reconstruct", blocks, "--out", blocks), "blocks");
        assertThat(named).hasSameBinaryContentAs(stack);
    }

    @Test
    void mergedShardsEqualASingleRunEvenWithABadBlock() throws IOException {
        Path blocks = Blocks.folder(root, 3);
        Files.writeString(blocks.resolve("block2.tif"), "not an image");
        Path merged = root.resolve("merged");

        Typed single = unravel("reconstruct", blocks, "--out", out);
        Typed good = unravel("reconstruct", blocks, "--out", root.resolve("one"), "--shard", "1/2", "--threads", "1");
        Typed bad = unravel("reconstruct", blocks, "--out", root.resolve("two"), "--shard", "2/2");
        Typed merge = unravel("merge", root.resolve("two"), root.resolve("one"), "--out", merged);

        assertThat(good.status()).isZero();
        for (Typed typed : new Typed[] {single, bad, merge}) {
            assertThat(typed.status()).isEqualTo(2);
            assertThat(typed.err()).contains("1 of 3 parts failed", "block2.tif");
        }
        assertThat(Files.readAllLines(out.resolve("tracks.csv")))
                .hasSize(61)
                .first()
                .asString()
                .contains("block");
        assertThat(merged.resolve("tracks.csv")).hasSameBinaryContentAs(out.resolve("tracks.csv"));
        assertThat(merged.resolve("density.tif")).hasSameBinaryContentAs(out.resolve("density.tif"));
    }

    @Test
    void aSimulatedExampleCanBeDescribed() {
        assertThat(unravel("simulate", "cross", "--out", out).status()).isZero();
        Typed info = unravel("info", out.resolve("stack.tif"), "--settings", out.resolve("settings.json"));

        assertThat(out.resolve("truth.csv")).content().startsWith("track,frame,x,y");
        assertThat(info.out()).contains("64 columns, 64 rows", "32-bit float", "2.23 px in x", "Noise:", "unknown");
    }

    @Test
    void complexExamplesAreWrittenSoThatTheyReadBack() {
        Stack written = Scene.IQ_BLOCK.withSize(14, 11, 5).simulate(1).stack();
        Path file = root.resolve("iq.mat");
        IqMatFile.write(file, written);

        try (OpenStack read = StackFiles.open(file, ReadOptions.DEFAULTS)) {
            assertThat(Stack.load(read, 0, read.frameCount()))
                    .usingRecursiveComparison()
                    .withEqualsForType((one, other) -> Math.abs(one - other) < 1e-9, Double.class)
                    .isEqualTo(written);
        }
    }

    @Test
    void theWindowOpensOnlyWithoutACommand() {
        assertThat(unravel().windows()).containsExactly("null");
        assertThat(unravel(stack).windows()).containsExactly(stack.toString());
        assertThat(unravel("--help").windows()).isEmpty();
        assertThat(unravel("--help").out()).contains("reconstruct", "merge", "simulate", "info");
        assertThat(unravel("reconstruct", "--help").out()).contains("--kappa", "--raw", "--shard");
    }

    @Test
    void onlyOurOwnFaultsEndWithStatus1() {
        StringWriter err = new StringWriter();

        assertThat(Exit.report(new OutOfMemoryError(), new PrintWriter(err))).isEqualTo(2);
        assertThat(err.toString()).contains("UNRAVEL_OPTS", "--crop").hasLineCount(1);
        assertThat(Exit.report(new IllegalStateException(), new PrintWriter(err)))
                .isEqualTo(1);
    }
}
