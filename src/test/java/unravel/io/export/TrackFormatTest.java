package unravel.io.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3c.dom.Document;
import unravel.curve.Track;
import unravel.imaging.Calibration;
import unravel.io.SampleTracks;
import unravel.io.bytes.TextOutput;
import unravel.support.InputException;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;

class TrackFormatTest {
    private static final Calibration OBLONG = new Calibration(new Calibration.PixelSize(0.05, 0.1), 500.0, 0.1);
    private static final List<Track> ONE = List.of(SampleTracks.straight(7, 0, 10, 2));
    private static final List<Track> POOLED =
            List.of(SampleTracks.straight(7, 0, 10, 2), SampleTracks.straight(8, 1, 0, 3));

    @TempDir
    Path folder;

    private Path write(TrackFormat format, List<Track> tracks, Calibration calibration) {
        Path file = folder.resolve(format.fileName());
        format.write(file, tracks, calibration, tracks == POOLED ? 2 : 1);
        return file;
    }

    @Test
    void withoutACalibrationThereAreOnlyPixelsInEveryLocale() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            assertThat(write(TrackFormat.UNRAVEL, ONE, Calibration.UNKNOWN)).hasContent("""
                    track,frame,x,y,theta,vx,vy,amplitude,confidence
                    7,10,2,3,0.463648,1,0.5,1.25e-12,12.5
                    7,11,3,3.5,0.463648,1,0.5,2.5e-12,12.5
                    """);
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void oblongPixelsGiveTheTrueHeadingAndSpeed() throws IOException {
        // A step of 0.05 mm along both axes, 500 times a second: 45 degrees, at 25 √2 mm/s.
        assertThat(Files.readAllLines(write(TrackFormat.UNRAVEL, POOLED, OBLONG)))
                .startsWith(
                        "track,frame,x,y,theta,vx,vy,amplitude,block,confidence,t_s,x_mm,y_mm,speed_mm_s",
                        "7,10,2,3,0.785398,1,0.5,1.25e-12,0,12.5,0.02,0.1,0.3,35.35534")
                .endsWith("8,2,4,4,0.785398,1,0.5,3.75e-12,1,12.5,0.004,0.2,0.4,35.35534");
    }

    @Test
    void onlyTheKnownPartOfACalibrationGivesColumns() throws IOException {
        assertThat(Files.readAllLines(write(TrackFormat.UNRAVEL, ONE, new Calibration(null, 500.0, null))))
                .startsWith(
                        "track,frame,x,y,theta,vx,vy,amplitude,confidence,t_s",
                        "7,10,2,3,0.463648,1,0.5,1.25e-12,12.5,0.02");
    }

    @Test
    void theTablesForOtherTools() {
        assertThat(write(TrackFormat.TRACKMATE, ONE, OBLONG))
                .hasContent("frame,x,y,z,track,quality\n10,100,300,0,7,12.5\n11,150,350,0,7,12.5");
        assertThat(write(TrackFormat.NAPARI, ONE, OBLONG)).hasContent("track_id,t,y,x\n7,10,3,2\n7,11,3.5,3");
        assertThat(write(TrackFormat.TRACKPY, POOLED, OBLONG))
                .hasContent("y,x,frame,particle\n3,2,10,7\n3.5,3,11,7\n3,2,12,8\n3.5,3,13,8\n4,4,14,8");
    }

    @Test
    void isbiIsXmlWithAParticleForEachTrack() throws Exception {
        Document xml = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(write(TrackFormat.ISBI, POOLED, OBLONG).toFile());
        String last = "/root/TrackContestISBI2012[@SNR and @density and @scenario]/particle[2]/detection[2]";

        assertThat(XPathFactory.newDefaultInstance()
                        .newXPath()
                        .evaluate("concat(L/@t, ' ', L/@x, ' ', L/@y, ' ', L/@z)".replace("L", last), xml))
                .isEqualTo("13 3 3.5 0");
    }

    @Test
    void palaIsInWavelengthsAndFinelySampled() throws IOException {
        Cell cells = Mat5.readFromFile(write(TrackFormat.PALA, POOLED, OBLONG).toFile())
                .getCell("Track_tot");
        Matrix rows = cells.getMatrix(0);
        int last = rows.getNumRows() - 1;

        assertThat(cells.getDimensions()).containsExactly(2, 1);
        assertThat(rows.getType()).isEqualTo(MatlabType.Single);
        assertThat(new double[] {
                    rows.getDouble(last, 0),
                    rows.getDouble(last, 1),
                    rows.getDouble(last, 2),
                    rows.getDouble(last, 3),
                    rows.getDouble(last, 4)
                })
                .containsExactly(new double[] {3.5, 1.5, 250, 250, 0.022}, within(1e-6));
        for (int row = 0; row < last; row++) {
            assertThat(Math.hypot(
                            rows.getDouble(row + 1, 0) - rows.getDouble(row, 0),
                            rows.getDouble(row + 1, 1) - rows.getDouble(row, 1)))
                    .isBetween(0.05, 0.1);
        }
    }

    @Test
    void palasOtherScriptsGetTheMeanSpeedInEveryRow() throws IOException {
        Matrix rows = Mat5.readFromFile(
                        write(TrackFormat.PALA_SPEED, ONE, OBLONG).toFile())
                .getCell("Track_tot")
                .getMatrix(0);
        int last = rows.getNumRows() - 1;

        assertThat(rows.getNumCols()).isEqualTo(3);
        assertThat(new double[] {rows.getDouble(last, 0), rows.getDouble(last, 1)})
                .containsExactly(3.5, 1.5);
        for (int row = 0; row <= last; row++) {
            assertThat(rows.getDouble(row, 2)).isCloseTo(250 * Math.sqrt(2), within(1e-4));
        }
    }

    @Test
    void palaWithoutAWavelengthIsRefusedAndLeavesNoFile() {
        assertThatThrownBy(() -> write(TrackFormat.PALA, ONE, new Calibration(OBLONG.pixelSize(), 500.0, null)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("wavelength");
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @EnumSource(TrackFormat.class)
    void noTracksStillGiveAFile(TrackFormat format) {
        assertThat(write(format, List.of(), OBLONG)).isNotEmptyFile();
    }

    @Test
    void numbersOfEverySizeReadBackToTheirDigits() throws IOException {
        Random random = new Random(1);
        double[] values = random.doubles(20_000)
                .map(share -> (share - 0.5) * Math.pow(10, random.nextInt(60) - 30))
                .toArray();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        TextOutput out = new TextOutput(bytes);
        for (double value : values) {
            out.significant(value).comma().decimal(value, 4).comma();
        }
        out.flush();

        String[] texts = bytes.toString(StandardCharsets.US_ASCII).split(",");
        for (int i = 0; i < values.length; i++) {
            assertThat(Double.parseDouble(texts[2 * i]) / values[i]).isCloseTo(1, within(5.1e-7));
            assertThat(Double.parseDouble(texts[2 * i + 1]))
                    .isCloseTo(values[i], within(5.1e-5 + 1e-15 * Math.abs(values[i])));
        }
    }
}
