package unravel.io.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.imaging.Calibration;
import unravel.io.Patterns;
import unravel.settings.Cleaning;
import unravel.settings.CurveKind;
import unravel.settings.DynamicRange;
import unravel.settings.Mask;
import unravel.settings.MaskImage;
import unravel.settings.MaskPolygon;
import unravel.settings.MassModel;
import unravel.settings.MeasuredPsf;
import unravel.settings.Metric;
import unravel.settings.Model;
import unravel.settings.Overrides;
import unravel.settings.PassBand;
import unravel.settings.Polarity;
import unravel.settings.PsfSigma;
import unravel.settings.Selection;
import unravel.settings.Settings;
import unravel.settings.SpanModel;
import unravel.settings.SpeedLimit;
import unravel.settings.Weights;
import unravel.support.InputException;

class SettingsFileTest {
    /** Nothing in it is at its default. */
    static final Settings UNUSUAL = new Settings(
            new Model(
                    CurveKind.GEODESIC,
                    Metric.EUCLIDEAN,
                    MassModel.BALANCED,
                    SpanModel.WHOLE,
                    6,
                    new Weights(2, 0.1 + 0.2, 0.25, 4, 0, 1e-5)),
            new Overrides(new PsfSigma(1.5, 0.9), new SpeedLimit(80, true), 1e-12, -3.0),
            new Cleaning(12, new PassBand(50, 250, true), true, true),
            new Selection(new Selection.Region(1, 2, 13, 14), new Selection.Frames(1, 4)),
            new Calibration(new Calibration.PixelSize(0.05, 0.1), 500.0, 0.09856));

    @TempDir
    Path folder;

    private Settings read(String text) throws IOException {
        return SettingsFile.read(Files.writeString(folder.resolve("typed.json"), text.replace('`', '"')));
    }

    @Test
    void settingsComeBackExactly() {
        Path file = folder.resolve("settings.json");
        Settings inPixels = Settings.DEFAULTS
                .withCleaning(new Cleaning(0, new PassBand(0, 0.25, false), false, true))
                .withOverrides(Overrides.NONE.withMaxSpeed(new SpeedLimit(2, false)));
        for (Settings settings : new Settings[] {Settings.DEFAULTS, UNUSUAL, inPixels}) {
            SettingsFile.write(file, settings);
            assertThat(SettingsFile.read(file)).isEqualTo(settings);
        }
    }

    @Test
    void masksAndAMeasuredPsfComeBackExactlyAndFromAKeptFile() {
        float[] spot = {0, 0.1f, 0, 0.3f, 1, 0.5f, 0, 1e-9f, 0};
        MaskPolygon corner = MaskPolygon.of(0, 0, 4.5, 0, -1, 3);
        Settings settings = Settings.DEFAULTS
                .withModel(Model.DEFAULTS.withLongestGap(5))
                .withOverrides(Overrides.NONE.withPsf(new MeasuredPsf(3, 3, spot, spot)))
                .withCleaning(new Cleaning(
                        null,
                        null,
                        Polarity.BRIGHT,
                        false,
                        new DynamicRange(47.5),
                        new Mask(List.of(corner), List.of(corner, corner), MaskImage.of(3, 3, spot), false)));
        Path file = folder.resolve("settings.json");

        SettingsFile.write(file, settings);

        assertThat(SettingsFile.read(file)).isEqualTo(settings);
        assertThat(SettingsFile.read(Patterns.resource("version-2-cleaning.json")))
                .isEqualTo(settings);
    }

    @Test
    void aFileOfVersionOneStillOpens() {
        assertThat(SettingsFile.read(Patterns.resource("version-1.json"))).isEqualTo(UNUSUAL);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void anyUnicodeWithOrWithoutAMark(String charset) throws IOException {
        String text = SettingsFile.text(UNUSUAL).replace("\n", "\r\n");
        for (String mark : new String[] {"", "\ufeff"}) {
            Path file = Files.writeString(folder.resolve("saved.json"), mark + text, Charset.forName(charset));
            assertThat(SettingsFile.read(file)).isEqualTo(UNUSUAL);
        }
    }

    @Test
    void aTypedFileNeedsOnlyWhatDiffers() throws IOException {
        assertThat(read("{ // for the kidney\n `psf-sigma`: 1.2, `curve`: `Polygonal`, }"))
                .isEqualTo(Settings.DEFAULTS
                        .withOverrides(Overrides.NONE.withPsfSigma(new PsfSigma(1.2, 1.2)))
                        .withModel(Model.DEFAULTS.withCurve(CurveKind.POLYGONAL)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{`alhpa`: 2}                    | `alhpa` in line 1 is not a known key; perhaps you meant `alpha`",
                "{`psf-sigma`: {`x`: 1, `z`: 1}} | `psf-sigma.z` in line 1 is not a known key",
                "{`psf-sigma`: {`x`: 1}}         | `psf-sigma.y` is missing",
                "{`beta`: 1, `beta`: 2}          | given twice",
                "{`beta`: 0,5}                   | decimal points",
                "{`beta`: `high`}                | must be a number, not `high`",
                "{`beta`: `2`}                   | a number without quotes",
                "{`beta`: 1e999}                 | must be a number",
                "{`epsilon`: 0}                  | the weight epsilon must be",
                "{`node-spacing`: 2.5}           | a whole number, not 2.5",
                "{`clutter`: true}               | `auto`, `none` or a whole number",
                "{`curve`: `spline`}             | `bezier` or `polygonal` or `geodesic`",
                "{`version`: 3, `gamma`: 1}      | newer Unravel",
                "{`format`: `other`}             | not an Unravel settings file",
                "{`dynamic-range`: `wide`}       | `auto`, `linear` or a number",
                "{`keep`: [{`corners`: [1, 2]}]} | three corners",
                "{`mask`: {`width`: 2, `height`: 2, `runs`: [1, 1]}} | must add up",
                "{`psf`: {`width`: 3, `height`: 3, `real`: [1]}} | needs 9 values",
                "{} {}                           | follows its closing brace",
                "[1]                             | not a JSON object"
            })
    void aMistakeIsNamed(String text, String cause) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("typed.json")
                .hasMessageContaining(cause.replace('`', '"'));
    }
}
