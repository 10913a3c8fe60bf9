package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import unravel.imaging.Calibration;
import unravel.io.Patterns;
import unravel.io.project.SettingsFile;
import unravel.settings.Cleaning;
import unravel.settings.ContrastSide;
import unravel.settings.CurveKind;
import unravel.settings.DynamicRange;
import unravel.settings.FrameSet;
import unravel.settings.Mask;
import unravel.settings.MaskImage;
import unravel.settings.MaskPolygon;
import unravel.settings.MassModel;
import unravel.settings.MeasuredPsf;
import unravel.settings.Metric;
import unravel.settings.Model;
import unravel.settings.MotionModel;
import unravel.settings.Overrides;
import unravel.settings.PassBand;
import unravel.settings.Polarity;
import unravel.settings.Preset;
import unravel.settings.PsfSigma;
import unravel.settings.Selection;
import unravel.settings.Settings;
import unravel.settings.SpanModel;
import unravel.settings.SpeedLimit;
import unravel.settings.Steadying;
import unravel.settings.Weight;
import unravel.settings.Weights;
import unravel.support.InputException;

class SettingsFlagsTest {
    private static final String EVERYTHING = "--curve geodesic --metric euclidean --mass balanced --span whole "
            + "--node-spacing 7 --psf-sigma 1,5x1,25 --max-speed 8cm/s --noise 0,5 --background -2 --clutter 12 "
            + "--band-pass 50-250,5Hz --dark --decibels --crop 1,2,30,40 --frames 10-99 --pixel-size 100x50um "
            + "--frame-rate 1000 --wavelength 0,1mm";

    private static Settings parse(String... arguments) {
        Flags<Settings> flags = SettingsFlags.all();
        CommandSpec command = CommandSpec.create();
        flags.addTo(command);
        new CommandLine(command).parseArgs(arguments);
        return flags.applyTo(Settings.DEFAULTS);
    }

    @Test
    void withoutFlagsNothingChanges() {
        assertThat(parse()).isEqualTo(Settings.DEFAULTS);
    }

    @Test
    void theFlagsForImperfectStacksReachTheirSettings(@TempDir Path images) throws IOException {
        String image = Patterns.numpy(images.resolve("spot.npy"), "3, 3", 0, 0, 0, 0, 2, 1, 0, 0, 0)
                .toString();
        float[] spot = {0, 0, 0, 0, 1, 0.5f, 0, 0, 0};
        MaskPolygon corner = MaskPolygon.of(0, 0, 4.5, 0, -1, 3);

        Settings settings = parse(
                "--longest-gap",
                "5",
                "--dynamic-range",
                "47,5dB",
                "--bright",
                "--no-automatic-mask",
                "--psf",
                image,
                "--mask",
                image,
                "--keep",
                "0,0,4.5,0,-1,3",
                "--leave-out",
                "0,0 4.5,0 -1,3/0,0,4.5,0,-1,3");

        assertThat(settings)
                .isEqualTo(Settings.DEFAULTS
                        .withModel(Model.DEFAULTS.withLongestGap(5))
                        .withOverrides(Overrides.NONE.withPsf(new MeasuredPsf(3, 3, spot, null)))
                        .withCleaning(new Cleaning(
                                null,
                                null,
                                Polarity.BRIGHT,
                                false,
                                new DynamicRange(47.5),
                                new Mask(List.of(corner), List.of(corner, corner), MaskImage.of(3, 3, spot), false))));
        assertThat(parse("--dynamic-range", "linear").cleaning().dynamicRange()).isEqualTo(DynamicRange.LINEAR);
        assertThatThrownBy(() -> parse("--keep", "1,2,3,4")).hasMessageContainingAll("--keep", "three corners");
        assertThatThrownBy(() -> parse("--leave-out", "1,2,3,4,5")).hasMessageContaining("an x and a y");
        assertThatThrownBy(() -> parse("--dynamic-range", "900")).hasMessageContaining("from 5 to 150 dB");
    }

    @Test
    void everyFlagReachesItsSetting() {
        assertThat(parse(EVERYTHING.split(" ")))
                .isEqualTo(new Settings(
                        new Model(
                                CurveKind.GEODESIC,
                                Metric.EUCLIDEAN,
                                MassModel.BALANCED,
                                SpanModel.WHOLE,
                                7,
                                Weights.DEFAULTS),
                        new Overrides(new PsfSigma(1.5, 1.25), new SpeedLimit(80, true), 0.5, -2.0),
                        new Cleaning(12, new PassBand(50, 250.5, true), true, true),
                        new Selection(new Selection.Region(1, 2, 30, 40), new Selection.Frames(10, 99)),
                        new Calibration(new Calibration.PixelSize(0.1, 0.05), 1000.0, 0.1)));
    }

    @ParameterizedTest
    @EnumSource(Weight.class)
    void eachWeightHasItsFlag(Weight weight) {
        assertThat(parse("--" + weight.key(), "0,375").model().weights())
                .isEqualTo(Weights.DEFAULTS.with(weight, 0.375));
    }

    @Test
    void theFlagsOfMotionReachTheirSettings() {
        assertThat(parse("--motion smooth --contrast top --reject-frames 2:5-9 --keep-frames 7".split(" "))
                        .steadying())
                .isEqualTo(new Steadying(
                        MotionModel.SMOOTH, ContrastSide.TOP, FrameSet.parse("2:5-9"), FrameSet.parse("7")));
    }

    @Test
    void aCommaPartsTheWidthsOfThePsf() {
        assertThat(parse("--psf-sigma", "2,3").overrides().psfSigma()).isEqualTo(new PsfSigma(2, 3));
        assertThat(parse("--psf-sigma", "1.5").overrides().psfSigma()).isEqualTo(new PsfSigma(1.5, 1.5));
    }

    @Test
    void flagsOverrideAPresetAndAFileWhateverTheirOrder(@TempDir Path folder) {
        Settings saved = parse(EVERYTHING.split(" "));
        Path file = folder.resolve("saved.json");
        SettingsFile.write(file, saved);

        assertThat(parse("--clutter", "auto", "--crop", "all", "--frames", "all", "--settings", file.toString()))
                .isEqualTo(saved.withCleaning(saved.cleaning().withClutterRank(null))
                        .withSelection(Selection.ALL));
        assertThat(parse("--span", "free", "--preset", "paper").model())
                .isEqualTo(Preset.PAPER.model().withSpan(SpanModel.FREE));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--alpha NaN",
                "--alpha 1.000,5",
                "--epsilon 0",
                "--curve spline",
                "--psf-sigma 1,5,1,2",
                "--psf-sigma 2,",
                "--max-speed 3knots",
                "--max-speed 0",
                "--clutter -1",
                "--clutter 99999999999",
                "--band-pass 9-3",
                "--crop 1,2,3",
                "--frames 5-5",
                "--pixel-size 50",
                "--node-spacing 1.5"
            })
    void aBadValueIsRefusedWithItsFlag(String line) {
        String[] words = line.split(" ");

        assertThatThrownBy(() -> parse(words))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(words[0] + ": ");
    }
}
