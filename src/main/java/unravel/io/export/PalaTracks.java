package unravel.io.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import unravel.curve.Track;
import unravel.imaging.Calibration;
import unravel.io.mat.Mat5Element;
import unravel.support.InputException;

/**
 * Writes {@code Track_tot}, a cell for each track with single {@code [z x vz vx t]} or {@code [z x speed]}, as MAT 5,
 * with the tissue held still. It is written by hand because MAT libraries build the whole array in memory first.
 */
final class PalaTracks {
    private static final int VELOCITY_COLUMNS = 5;
    private static final int SPEED_COLUMNS = 3;
    // Under a tenth of a wavelength, with room for rounding to single.
    private static final double LONGEST_STEP = 0.098;
    private static final int MATRIX_HEAD = 48;
    private static final byte[] NAME = "Track_tot".getBytes(StandardCharsets.US_ASCII);

    private final double pixelWidth;
    private final double pixelHeight;
    private final double rate;
    private final int columns;

    private PalaTracks(Calibration calibration, int columns) {
        this.columns = columns;
        Calibration.PixelSize size = calibration.pixelSize();
        Double wavelength = calibration.wavelengthMm();
        Double frameRate = calibration.frameRateHz();
        if (size == null || wavelength == null || frameRate == null) {
            throw new InputException("PALA's form is in wavelengths and seconds, so it needs the pixel size, "
                    + "the frame rate and the wavelength: enter those that the file does not give.");
        }
        pixelWidth = size.xMm() / wavelength;
        pixelHeight = size.yMm() / wavelength;
        rate = frameRate;
    }

    static void requireCalibration(Calibration calibration) {
        withVelocities(calibration);
    }

    /** As PALA's tracker gives them in its mode velocityinterp. */
    static PalaTracks withVelocities(Calibration calibration) {
        return new PalaTracks(calibration, VELOCITY_COLUMNS);
    }

    /**
     * For the renderer's mode 2D_velmean. It does not pair a row's speed with that row's pixel, so all the rows of a
     * track must hold the same.
     */
    static PalaTracks withMeanSpeeds(Calibration calibration) {
        return new PalaTracks(calibration, SPEED_COLUMNS);
    }

    void write(OutputStream out, Iterable<Track> tracks) throws IOException {
        int count = 0;
        long size = 32 + 8 + padded(NAME.length);
        for (Track track : tracks) {
            count++;
            size += 8 + MATRIX_HEAD + padded(4L * columns * rows(track.heldStill()));
            if (size > Integer.MAX_VALUE) {
                throw new InputException("These tracks exceed the 2 GB that PALA's MAT 5 form can hold: "
                        + "filter them, or export fewer blocks at a time.");
            }
        }
        ByteBuffer head = ByteBuffer.allocate(128 + 8 + 32 + 8 + (int) padded(NAME.length))
                .order(ByteOrder.LITTLE_ENDIAN);
        Arrays.fill(head.array(), 0, 116, (byte) ' ');
        head.put("MATLAB 5.0 MAT-file, written by Unravel".getBytes(StandardCharsets.US_ASCII));
        head.position(124).putShort((short) 0x0100).put((byte) 'I').put((byte) 'M');
        matrixHead(head, size, Mat5Element.CELL_CLASS, count, 1);
        head.putInt(Mat5Element.INT8).putInt(NAME.length).put(NAME);
        out.write(head.array());
        for (Track track : tracks) {
            out.write(cell(track.heldStill()));
        }
    }

    private byte[] cell(Track track) {
        int rows = (int) rows(track);
        long size = MATRIX_HEAD + padded(4L * columns * rows);
        ByteBuffer cell = ByteBuffer.allocate(8 + (int) size).order(ByteOrder.LITTLE_ENDIAN);
        matrixHead(cell, size, Mat5Element.SINGLE_CLASS, rows, columns);
        cell.putInt(Mat5Element.INT8).putInt(0).putInt(Mat5Element.SINGLE).putInt(4 * columns * rows);
        int at = cell.position();
        float speed = (float) meanSpeed(track);
        for (int i = 0; i < track.frameCount(); i++) {
            int steps = (int) steps(track, i);
            for (int step = 0; step < steps; step++, at += 4) {
                double share = (double) step / steps;
                cell.putFloat(at, (float) (pixelHeight * between(track.y(), i, share)));
                cell.putFloat(at + 4 * rows, (float) (pixelWidth * between(track.x(), i, share)));
                if (columns == SPEED_COLUMNS) {
                    cell.putFloat(at + 8 * rows, speed);
                    continue;
                }
                cell.putFloat(at + 8 * rows, (float) (pixelHeight * rate * between(track.vy(), i, share)));
                cell.putFloat(at + 12 * rows, (float) (pixelWidth * rate * between(track.vx(), i, share)));
                cell.putFloat(at + 16 * rows, (float) ((track.firstFrame() + i + share) / rate));
            }
        }
        return cell.array();
    }

    private double meanSpeed(Track track) {
        double sum = 0;
        for (int i = 0; i < track.frameCount(); i++) {
            sum += Math.hypot(pixelWidth * track.vx()[i], pixelHeight * track.vy()[i]);
        }
        return rate * sum / track.frameCount();
    }

    private long rows(Track track) {
        long rows = 0;
        for (int i = 0; i < track.frameCount(); i++) {
            rows += steps(track, i);
        }
        return rows;
    }

    /** How many rows lie from one frame up to the next. */
    private long steps(Track track, int i) {
        if (i + 1 == track.frameCount()) {
            return 1;
        }
        double across = pixelWidth * (track.x()[i + 1] - track.x()[i]);
        double down = pixelHeight * (track.y()[i + 1] - track.y()[i]);
        return Math.max(1, (int) Math.ceil(Math.sqrt(across * across + down * down) / LONGEST_STEP));
    }

    private static double between(float[] samples, int i, double share) {
        return share == 0 ? samples[i] : samples[i] + share * (samples[i + 1] - samples[i]);
    }

    private static void matrixHead(ByteBuffer into, long size, int matlabClass, int rows, int columns) {
        into.putInt(Mat5Element.MATRIX).putInt((int) size);
        into.putInt(Mat5Element.UINT32).putInt(8).putInt(matlabClass).putInt(0);
        into.putInt(Mat5Element.INT32).putInt(8).putInt(rows).putInt(columns);
    }

    private static long padded(long size) {
        return (size + 7) / 8 * 8;
    }
}
