package unravel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import unravel.curve.Track;
import unravel.imaging.Calibration;
import unravel.io.RawLayout;
import unravel.io.ReadOptions;
import unravel.io.SampleType;
import unravel.pipeline.Findings;
import unravel.pipeline.Frames;
import unravel.pipeline.Reconstruction;
import unravel.pipeline.RunListener;
import unravel.pipeline.VesselFindings;
import unravel.settings.Choice;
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
import unravel.support.Cancellation;
import unravel.support.InputException;

/**
 * A user's program against the supported API, from outside its packages. If this stops compiling, so do theirs: add to
 * it, and change nothing that is here. Each record is rebuilt from its accessors, which pins their names and types.
 */
class SupportedApiTest {
    @Test
    void reconstructionRefusesWithASentence(@TempDir Path folder) {
        Path absent = folder.resolve("absent.tif");
        BiFunction<Path, Settings, List<Track>> plain = Reconstruction::tracks;
        BiFunction<Path, Settings, List<Track>> withOptions =
                (path, settings) -> Reconstruction.tracks(path, ReadOptions.DEFAULTS, settings);

        for (var reconstruction : List.of(plain, withOptions)) {
            assertThatThrownBy(() -> reconstruction.apply(absent, Settings.DEFAULTS))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("absent.tif");
        }
        RuntimeException unchecked = new InputException("A sentence.", new InputException("Its cause."));
        assertThat(unchecked).hasRootCauseMessage("Its cause.");
        assertThatThrownBy(() -> InputException.requirePositive("The rate", 0.0))
                .hasMessageStartingWith("The rate");
    }

    @Test
    void settings() {
        Settings s = Settings.DEFAULTS
                .withModel(Preset.PAPER.model())
                .withOverrides(Overrides.NONE)
                .withCleaning(Cleaning.DEFAULTS)
                .withSelection(Selection.ALL)
                .withCalibration(Calibration.UNKNOWN);

        assertThat(new Settings(s.model(), s.overrides(), s.cleaning(), s.selection(), s.calibration()))
                .isEqualTo(s);
    }

    @Test
    void model() {
        Weights w = Weights.DEFAULTS.with(Weight.BETA, 2.5);
        Model m = Model.DEFAULTS
                .withCurve(CurveKind.GEODESIC)
                .withMetric(Metric.EUCLIDEAN)
                .withMass(MassModel.BALANCED)
                .withSpan(SpanModel.WHOLE)
                .withNodeSpacing(4)
                .withWeights(w);

        assertThat(new Model(m.curve(), m.metric(), m.mass(), m.span(), m.nodeSpacing(), m.weights()))
                .isEqualTo(new Model(CurveKind.GEODESIC, Metric.EUCLIDEAN, MassModel.BALANCED, SpanModel.WHOLE, 4, w));
        assertThat(new Weights(w.alpha(), w.beta(), w.epsilon(), w.xi(), w.zeta(), w.kappa()))
                .isEqualTo(w);
        assertThat(w.get(Weight.BETA)).isEqualTo(2.5);
        for (Weight weight : Weight.values()) {
            assertThat(weight.defaultValue()).isBetween(weight.minimum(), weight.maximum());
            assertThat(List.of(weight.symbol(), weight.label(), weight.advice()))
                    .noneMatch(String::isBlank);
        }
    }

    @Test
    void choicesKeepTheirKeys() {
        assertThat(keys(CurveKind.BEZIER, CurveKind.POLYGONAL, CurveKind.GEODESIC))
                .isEqualTo("bezier polygonal geodesic");
        assertThat(keys(Metric.REEDS_SHEPP, Metric.EUCLIDEAN)).isEqualTo("reeds-shepp euclidean");
        assertThat(keys(MassModel.UNBALANCED, MassModel.BALANCED)).isEqualTo("unbalanced balanced");
        assertThat(keys(SpanModel.FREE, SpanModel.WHOLE)).isEqualTo("free whole");
        assertThat(keys(Preset.FLOWING_BUBBLES, Preset.PAPER, Preset.DIFFUSING_PARTICLES))
                .isEqualTo("flowing-bubbles paper diffusing-particles");
        assertThat(keys(Weight.ALPHA, Weight.BETA, Weight.EPSILON, Weight.XI, Weight.ZETA, Weight.KAPPA))
                .isEqualTo("alpha beta epsilon xi zeta kappa");
        assertThat(keys(SampleType.UINT8, SampleType.UINT16, SampleType.UINT32, SampleType.UINT64))
                .isEqualTo("uint8 uint16 uint32 uint64");
        assertThat(keys(SampleType.INT8, SampleType.INT16, SampleType.INT32, SampleType.INT64))
                .isEqualTo("int8 int16 int32 int64");
        assertThat(keys(SampleType.FLOAT16, SampleType.FLOAT32, SampleType.FLOAT64))
                .isEqualTo("float16 float32 float64");
    }

    @Test
    void overrides() {
        PsfSigma psf = new PsfSigma(PsfSigma.MINIMUM, PsfSigma.MAXIMUM);
        SpeedLimit speed = new SpeedLimit(1.5, false);
        Overrides o = Overrides.NONE
                .withPsfSigma(psf)
                .withMaxSpeed(speed)
                .withNoise(0.5)
                .withBackground(-2.5);

        assertThat(new Overrides(o.psfSigma(), o.maxSpeed(), o.noise(), o.background()))
                .isEqualTo(new Overrides(
                        new PsfSigma(psf.x(), psf.y()), new SpeedLimit(speed.value(), speed.physical()), 0.5, -2.5));
        assertThat(new Overrides(null, null, null, null)).isEqualTo(Overrides.NONE);
        assertThat(speed.pixelsPerFrame(Calibration.UNKNOWN)).isEqualTo(1.5);
    }

    @Test
    void cleaning() {
        PassBand band = new PassBand(0.5, 250.5, true);
        Cleaning c = Cleaning.DEFAULTS
                .withClutterRank(3)
                .withPassBand(band)
                .withDarkParticles(true)
                .withDecibels(false);

        assertThat(new Cleaning(c.clutterRank(), c.passBand(), c.darkParticles(), c.decibels()))
                .isEqualTo(new Cleaning(3, new PassBand(band.low(), band.high(), band.hertz()), true, false));
    }

    @Test
    void selection() {
        Selection s = new Selection(new Selection.Region(1, 2, 3, 4), new Selection.Frames(5, 6));
        Selection.Region r = s.region();
        Selection.Frames f = s.frames();

        assertThat(List.of(r.x(), r.y(), r.width(), r.height(), f.first(), f.last()))
                .containsExactly(1, 2, 3, 4, 5, 6);
    }

    @Test
    void calibration() {
        Calibration c = new Calibration(new Calibration.PixelSize(0.1, 0.2), null, 0.3)
                .orElse(new Calibration(null, 500.0, null));
        Calibration.PixelSize size = c.pixelSize();

        assertThat(List.of(size.xMm(), size.yMm(), c.frameRateHz(), c.wavelengthMm()))
                .containsExactly(0.1, 0.2, 500.0, 0.3);
        assertThat(c.trueHeading(0.0)).isZero();
    }

    @Test
    void readOptions() {
        RawLayout r = RawLayout.parse("4x3x2:int16:complex:skip=8");
        ReadOptions o = ReadOptions.DEFAULTS
                .withVariable("IQ")
                .withChannel(1)
                .withSlice(2)
                .withAxes("yxt")
                .withRaw(r);

        assertThat(new ReadOptions(o.variable(), o.channel(), o.slice(), o.axes(), o.raw()))
                .isEqualTo(new ReadOptions("IQ", 1, 2, "yxt", r));
        assertThat(new RawLayout(
                        r.width(), r.height(), r.frames(), r.type(), r.complex(), r.bigEndian(), r.headerBytes()))
                .isEqualTo(new RawLayout(4, 3, 2, SampleType.INT16, true, false, 8));
        assertThat(RawLayout.SYNTAX).startsWith("WIDTHxHEIGHT");
    }

    @Test
    void track() {
        float[] pair = {1, 2};
        Track t = new Track(0, 0, 5, pair, pair, pair, pair, pair, new double[] {3, 4}, 9.5, new float[0])
                .renumbered(7, 1)
                .shifted(10, 20, 30);

        assertThat(new Track(
                        t.id(),
                        t.block(),
                        t.firstFrame(),
                        t.x(),
                        t.y(),
                        t.theta(),
                        t.vx(),
                        t.vy(),
                        t.amplitude(),
                        t.confidence(),
                        t.controlPoints()))
                .isEqualTo(t);
        assertThat(List.of(t.id(), t.block(), t.firstFrame(), t.lastFrame(), t.frameCount()))
                .containsExactly(7, 1, 35, 36, 2);
        assertThat(t.y()).containsExactly(21, 22);
    }

    @Test
    void steadying() {
        FrameSet.Run run = new FrameSet.Run(1, 2, 3);
        Steadying t = Steadying.DEFAULTS
                .withModel(MotionModel.RIGID)
                .withContrast(ContrastSide.LEFT.opposite())
                .withRejected(FrameSet.EMPTY.with(run))
                .withKept(FrameSet.parse("4").without(run));
        Settings s = Settings.DEFAULTS.withSteadying(t);

        assertThat(new Steadying(
                        t.model(), t.contrast(), new FrameSet(t.rejected().runs()), t.kept()))
                .isEqualTo(t);
        assertThat(new Settings(s.model(), s.overrides(), s.cleaning(), s.selection(), s.calibration(), s.steadying()))
                .isEqualTo(s);
        assertThat(t.rejected().contains(run.block(), run.first() + run.last() - 2))
                .isTrue();
        assertThat(ContrastSide.RIGHT.half(9, 4)).isEqualTo(new Selection.Region(5, 0, 4, 4));
        assertThat(keys(MotionModel.values())).isEqualTo("auto none rigid smooth drift");
        assertThat(keys(ContrastSide.values())).isEqualTo("left right top bottom");
    }

    @Test
    void trackInMovingTissue() {
        float[] seen = {1, 2};
        float[] held = {3, 4};
        Track.Course c = new Track.Course(held, held, held, held, new float[0]);
        Track t = new Track(0, 0, 5, seen, seen, seen, seen, seen, new double[] {3, 4}, 9.5, new float[0], c);

        assertThat(new Track.Course(c.x(), c.y(), c.vx(), c.vy(), c.controlPoints()))
                .isEqualTo(t.still());
        assertThat(t.shifted(10, 20, 30).heldStill().y()).containsExactly(23, 24);
        assertThat(t.asSeen().still()).isNull();
        assertThat(t.asSeen().withStill(t.heldStill().course())).isEqualTo(t);
    }

    @Test
    void imperfectStacks() {
        float[] spot = {0, 0, 0, 0, 1, 0, 0, 0, 0};
        MeasuredPsf p = new MeasuredPsf(3, 3, spot, null);
        MaskPolygon g = new MaskPolygon(
                List.of(new MaskPolygon.Corner(0, 0), new MaskPolygon.Corner(4, 0), new MaskPolygon.Corner(0, 4)));
        MaskImage i = MaskImage.of(3, 3, spot);
        Mask k = Mask.DEFAULTS
                .withKeep(List.of(g))
                .withLeaveOut(List.of())
                .withImage(i)
                .withAutomatic(false);
        Cleaning c = Cleaning.DEFAULTS
                .withPolarity(Polarity.DARK)
                .withDynamicRange(new DynamicRange(40))
                .withMask(k);
        Model m = Model.DEFAULTS.withLongestGap(4);

        assertThat(new Overrides(
                        null, null, null, null, new MeasuredPsf(p.width(), p.height(), p.real(), p.imaginary())))
                .isEqualTo(Overrides.NONE.withPsf(p));
        assertThat(new Model(m.curve(), m.metric(), m.mass(), m.span(), m.nodeSpacing(), m.weights(), m.longestGap()))
                .isEqualTo(m);
        assertThat(new Cleaning(null, null, c.polarity(), false, c.dynamicRange(), c.mask()))
                .isEqualTo(c);
        assertThat(new Mask(k.keep(), k.leaveOut(), k.image(), k.automatic())).isEqualTo(k);
        assertThat(new MaskImage(i.width(), i.height(), i.runs()).kept().stream())
                .containsExactly(4);
        assertThat(MaskPolygon.of(
                                0, 0, g.corners().get(1).x(), g.corners().get(1).y(), 0, 4)
                        .contains(1, 1))
                .isTrue();
        assertThat(DynamicRange.LINEAR.isLinear() && DynamicRange.LINEAR.decibels() == 0)
                .isTrue();
        assertThat(keys(Polarity.values())).isEqualTo("auto bright dark");
    }

    @Test
    void framesInMemoryWithProgressAndStopping(@TempDir Path folder) {
        float[][] blank = new float[4][16 * 12];
        int[] heard = {0};
        RunListener listener = (int partsDone, int parts, int tracks) -> heard[0] = parts;
        Cancellation stop = new Cancellation();
        stop.request();

        for (Frames frames : List.of(Frames.real(16, 12, blank), Frames.complex(16, 12, blank, blank))) {
            assertThatThrownBy(() -> Reconstruction.run(frames, Settings.DEFAULTS, listener, stop))
                    .isInstanceOf(CancellationException.class);
        }
        assertThat(stop.isRequested() && heard[0] == 1).isTrue();
        Supplier<Findings> absent = () -> Reconstruction.run(
                folder.resolve("absent.tif"), ReadOptions.DEFAULTS, Settings.DEFAULTS, RunListener.NONE, stop);
        assertThatThrownBy(absent::get).isInstanceOf(InputException.class);
    }

    @Test
    void aProjectOfTheFirstReleaseIsReadAndMeasured(@TempDir Path folder) throws URISyntaxException {
        Findings found = Findings.read(
                Path.of(getClass().getResource("io/version-1.unravel").toURI()));
        List<Track> tracks = found.tracks();
        Settings settings = found.settings();
        Calibration calibration = found.calibration();
        List<String> notices = found.notices();
        VesselFindings vessels = found.measure(new Cancellation());
        double[] numbers = vessels.column("vessels.csv", "vessel");
        List<String> lacking = vessels.notices();
        vessels.write(folder);

        assertThat(tracks).isNotEmpty();
        assertThat(settings.calibration().orElse(calibration)).isEqualTo(calibration);
        assertThat(notices).isEmpty();
        assertThat(numbers).isEmpty();
        assertThat(lacking).anyMatch(notice -> notice.contains("No vessel"));
        assertThat(folder.resolve("summary.csv")).isNotEmptyFile();
    }

    private static String keys(Choice... choices) {
        return String.join(" ", Stream.of(choices).map(Choice::key).toList());
    }
}
