package unravel.io.tracks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.analysis.FieldOfView;
import unravel.analysis.SimulatedTracks;
import unravel.curve.Track;
import unravel.imaging.Calibration;
import unravel.io.export.TrackFormat;
import unravel.io.project.Project;
import unravel.settings.Settings;
import unravel.support.InputException;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Matrix;

class ForeignTracksTest {
    /** Pixels of 50 by 100 µm, at 500 Hz, with a wavelength of 100 µm. */
    private static final Calibration CALIBRATION = new Calibration(new Calibration.PixelSize(0.05, 0.1), 500.0, 0.1);

    private static final Project PROJECT =
            Project.unsolved(null, new FieldOfView(60, 40, CALIBRATION), 100, List.of(), Settings.DEFAULTS);

    @TempDir
    Path folder;

    private List<Track> read(String text, @Nullable PositionUnit unit) throws IOException {
        return ForeignTracks.read(Files.writeString(folder.resolve("theirs"), text))
                .placedOn(PROJECT, unit);
    }

    private static void assertGoesFromTenTwentyByTwoOne(List<Track> tracks, int firstFrame) {
        assertThat(tracks).singleElement().satisfies(track -> {
            assertThat(track.firstFrame()).isEqualTo(firstFrame);
            assertThat(track.x()).containsExactly(new float[] {10, 12, 14, 16}, within(1e-3f));
            assertThat(track.y()).containsExactly(new float[] {20, 21, 22, 23}, within(1e-3f));
            assertThat(track.vx()).containsExactly(new float[] {2, 2, 2, 2}, within(1e-3f));
            assertThat(track.theta()[1]).isCloseTo((float) Math.atan(0.5), within(1e-3f));
        });
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "PALA_SPEED")
    void everyFormWithTimesThatWeWriteReadsBack(TrackFormat format) {
        Path file = folder.resolve(format.fileName());
        format.write(file, List.of(SimulatedTracks.straight(5, 10, 20, 2, 1, 4).shifted(0, 0, 7)), CALIBRATION, 1);
        PositionUnit unit = switch (format) {
            case TRACKMATE -> PositionUnit.UM;
            case TRACKMATE_IMAGE -> PositionUnit.PX;
            default -> null;
        };

        assertGoesFromTenTwentyByTwoOne(ForeignTracks.read(file).placedOn(PROJECT, unit), 7);
    }

    @Test
    void trackMatesTableGivesItsUnitAndMayHaveGapsAndLoneSpots() throws IOException {
        assertGoesFromTenTwentyByTwoOne(read("""
                LABEL,ID,TRACK_ID,QUALITY,POSITION_X,POSITION_Y,POSITION_Z,POSITION_T,FRAME
                Label,Spot ID,Track ID,Quality,X,Y,Z,T,Frame
                Label,Spot ID,Track ID,Quality,X,Y,Z,T,Frame
                ,,,(quality),(micron),(micron),(micron),(sec),
                "last, of three",3,0,9,800,2300,0,0.012,6
                ID1,1,0,9,500,2000,0,0.006,3
                ID9,9,,9,100,100,0,0.006,3
                ID2,2,0,9,600,2100,0,0.008,4
                """, null), 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void aSpreadsheetsTableReadsInAnyEncoding(String charset) throws IOException {
        String text = "Maus Nr. 3\r\n\r\nTrack;Time (s);X (mm);Z (mm)\r\nä;0,002;0,5;2\r\nä;0,008;0,8;2,3\r\n;;;\r\n";
        Path file = Files.writeString(folder.resolve("theirs.csv"), text, Charset.forName(charset));

        assertGoesFromTenTwentyByTwoOne(ForeignTracks.read(file).placedOn(PROJECT, null), 1);
    }

    @Test
    void trackMatesSessionUsesItsOwnPixelSizeAndLeavesOutHiddenTracks() throws IOException {
        assertGoesFromTenTwentyByTwoOne(read("""
                <?xml version="1.0" encoding="UTF-8"?>
                <TrackMate version="7.11.1"><Model spatialunits="inch" timeunits="sec"><AllSpots>
                <Spot ID="1" FRAME="0" POSITION_X="5" POSITION_Y="5" POSITION_Z="0.0"/>
                <Spot ID="2" FRAME="1" POSITION_X="6" POSITION_Y="5.25" POSITION_Z="0.0"/>
                <Spot ID="3" FRAME="3" POSITION_X="8" POSITION_Y="5.75" POSITION_Z="0.0"/>
                <Spot ID="4" FRAME="0" POSITION_X="1" POSITION_Y="1" POSITION_Z="0.0"/>
                <Spot ID="5" FRAME="1" POSITION_X="2" POSITION_Y="1" POSITION_Z="0.0"/>
                </AllSpots><AllTracks>
                <Track TRACK_ID="0"><Edge SPOT_SOURCE_ID="3" SPOT_TARGET_ID="2"/><Edge SPOT_SOURCE_ID="1" SPOT_TARGET_ID="2"/></Track>
                <Track TRACK_ID="1"><Edge SPOT_SOURCE_ID="4" SPOT_TARGET_ID="5"/></Track>
                </AllTracks><FilteredTracks><TrackID TRACK_ID="0"/></FilteredTracks></Model>
                <Settings><ImageData pixelwidth="0.5" pixelheight="0.25"/></Settings></TrackMate>
                """, null), 0);
    }

    @Test
    void palasCellsOfBlocksAreReadInWavelengths() throws IOException {
        Matrix track = Mat5.newMatrix(31, 5);
        for (int row = 0; row <= 30; row++) {
            track.setDouble(row, 0, 20 + row / 10.0);
            track.setDouble(row, 1, 5 + row / 10.0);
            track.setDouble(row, 4, row / 5000.0);
        }
        Cell blocks = Mat5.newCell(1, 2).set(1, Mat5.newCell(1, 1).set(0, track));
        Path file = folder.resolve("tracks.mat");
        Mat5.writeToFile(Mat5.newMatFile().addArray("Track_tot", blocks), file.toFile());

        assertGoesFromTenTwentyByTwoOne(ForeignTracks.read(file).placedOn(PROJECT, null), 0);
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 200));
        assertThatThrownBy(() -> ForeignTracks.read(file)).isInstanceOf(InputException.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            track,frame,x,y~1,0,5,5~1,1,6,6 | does not say the unit
            track,frame,x_px,y_px~1,0,500,500~1,1,600,600 | their unit or their origin is another
            track,frame,x_px,y_px~1,0,5,5~1,0,6,6 | in two places in frame 0
            track,frame,x_px,y_px~1,0,5,5~1,900,6,6 | frames run from 0 to 900
            track,frame,x_px,y_px~1,0,5,5~1,0.5,6,6 | line 3
            track,frame,x_px,y_px~1,0,5,5~1,1,6,NaN | is not a number
            track,frame,x_px,y_px~1,0,5,5,5,5 | more cells
            track,frame,x_px,y_px,z_px~1,0,5,5,1~1,1,6,6,2 | three dimensions
            track,frame,x_mm,y_px~1,0,5,5 | differ in unit
            track,frame,x_px,y_px | no track
            a,b,c~1,2,3 | needs columns headed
            <Tracks><particle><detection t="0" | cut short
            <!DOCTYPE a [<!ENTITY b "5">]><Tracks><particle><detection t="0" x="&b;" y="1"/></particle></Tracks> | damaged
            """)
    void whatCouldBeMisreadIsRefusedWithTheCause(String text, String cause) {
        assertThatThrownBy(() -> read(text.replace('~', '\n'), null))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("theirs")
                .hasMessageContaining(cause);
    }
}
